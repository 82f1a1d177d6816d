type: object
properties:
  replicates: { $ref: "#/$defs/count" }
  beta_caps: { type: array, uniqueItems: true, items: { type: number, minimum: 1, maximum: 100 } }
