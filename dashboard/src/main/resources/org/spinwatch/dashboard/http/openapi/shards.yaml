paths:
  /api/v1/shards:
    get:
      operationId: listShards
      summary: How each shard of the catalogue is doing
      responses:
        "200":
          description: The shards; none if every matcher holds the whole catalogue
          content:
            application/json:
              schema:
                type: object
                required: [shards]
                properties:
                  shards: { type: array, items: { $ref: "#/components/schemas/Shard" } }
        default: { $ref: "#/components/responses/Problem" }

components:
  schemas:
    Shard:
      type: object
      required: [shard, state, lagChunks]
      properties:
        shard: { type: string, description: "As K/N" }
        state:
          type: string
          enum: [up, starting, down]
          description: A shard that is starting is bringing its index up to date. Plays wait until all are up.
        lagChunks: { type: integer, description: Chunks in Kafka that it has not searched }
