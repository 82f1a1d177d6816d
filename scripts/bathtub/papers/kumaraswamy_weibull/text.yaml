title: kumaraswamy_weibull
items: {}
