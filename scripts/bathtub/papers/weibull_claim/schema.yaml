type: object
properties:
  truth: { type: array, minItems: 3, maxItems: 3, items: { $ref: "#/$defs/positive" } }
  sweep_replicates: { $ref: "#/$defs/count" }
  replicates: { $ref: "#/$defs/count" }
  resamples: { $ref: "#/$defs/count" }
  kevlar_resamples: { $ref: "#/$defs/count" }
  burn_in: { $ref: "#/$defs/count" }
  draws: { type: integer, minimum: 100 }
  epsilon:
    type: array
    minItems: 1
    items: { type: number, not: { const: 0 }, description: a number other than 0 }
  priors: { type: array, minItems: 1, items: { $ref: "#/$defs/three_priors" } }
