title: discrete_chen
items: {}
