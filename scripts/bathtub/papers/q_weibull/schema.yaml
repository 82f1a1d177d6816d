type: object
properties:
  burn_in: { $ref: "#/$defs/count" }
  draws: { type: integer, minimum: 100 }
  predicted_samples: { type: integer, minimum: 1000 }
  replicates: { $ref: "#/$defs/count" }
  truths:
    type: array
    minItems: 2
    maxItems: 2
    items:
      type: array
      minItems: 3
      maxItems: 3
      prefixItems: [{ type: number, exclusiveMinimum: 0, exclusiveMaximum: 2 }]
      items: { $ref: "#/$defs/positive" }
  bayes_replicates: { $ref: "#/$defs/count" }
  bayes_sizes: { type: array, minItems: 1, uniqueItems: true, items: { $ref: "#/$defs/count" } }
  bayes_priors: { $ref: "#/$defs/three_priors" }
  bayes_draws: { type: integer, minimum: 100 }
