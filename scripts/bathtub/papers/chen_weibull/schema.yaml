type: object
properties:
  exponential:
    $ref: "#/$defs/priors"
    items: { prefixItems: [{ enum: [exponential] }] }
  gamma:
    $ref: "#/$defs/priors"
    items: { prefixItems: [{ enum: [gamma] }] }
  half_cauchy:
    $ref: "#/$defs/priors"
    items: { prefixItems: [{ enum: [half_cauchy] }] }
  paper_draws: { $ref: "#/$defs/count" }
  draws: { type: integer, minimum: 100 }
