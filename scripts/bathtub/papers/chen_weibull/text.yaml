title: chen_weibull
items: {}
