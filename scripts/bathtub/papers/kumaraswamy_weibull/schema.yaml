type: object
properties:
  burn_in: { $ref: "#/$defs/count" }
  draws: { type: integer, minimum: 100 }
  wide_log_sd: { $ref: "#/$defs/positive" }
