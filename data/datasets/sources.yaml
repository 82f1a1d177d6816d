# Where each data set comes from. `rows` and `sum` (of the times) are checked before every run.
# The files were transcribed by an AI model. `event` is 1 for a failure and 0 for a right-censored
# unit; the papers treat every time as a failure, and so does their replication.
generators:
  title: Times to failure of 36 generators of 500 MW
  unit: thousands of hours
  source: Xu et al. (2017), Reliability Engineering and System Safety 158, 93-105, as printed by Abbas (2020)
  rows: 36
  sum: 92.428
meeker_escobar:
  title: "Meeker-Escobar: failure and running times of 30 devices"
  unit: thousands of cycles
  source: Meeker and Escobar (1998), p. 383, as printed in Table 1 of the additive Chen-Weibull paper
  rows: 30
  sum: 5311
aarset:
  title: "Aarset: lifetimes of 50 devices"
  unit: hours
  source: Aarset (1987). The additive Chen-Weibull paper uses these data without printing them
  rows: 50
  sum: 2284.3
voltage:
  title: "Voltage: the Meeker-Escobar data with 247 printed as a second 147"
  unit: thousands of cycles
  source: Meeker and Escobar (1998), p. 383, as printed in the Kumaraswamy-Weibull paper
  rows: 30
  sum: 5211
test_stopped:
  title: "Test stopped: twenty failure times"
  unit: unit not stated
  source: Murthy et al. (2004), p. 154, as printed in the Kumaraswamy-Weibull paper
  rows: 20
  sum: 114.1619
kevlar:
  title: Lifetimes of 76 Kevlar 49/epoxy strands at 90% stress
  unit: unit not stated
  source: Barlow, Toland and Freeman (1984) and Andrews and Herzberg (1985), as printed by Emam and Tashkandy (2022)
  rows: 76
  sum: 148.9023
