title: q_weibull
items: {}
