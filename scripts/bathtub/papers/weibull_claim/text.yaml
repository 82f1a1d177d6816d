title: weibull_claim
items: {}
