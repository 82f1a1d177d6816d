type: object
properties:
  exponential: { $ref: "#/$defs/priors" }
  gamma: { $ref: "#/$defs/priors" }
  half_cauchy: { $ref: "#/$defs/priors" }
  paper_draws: { $ref: "#/$defs/count" }
  draws: { type: integer, minimum: 100 }
