openapi: 3.1.0
info:
  title: Spinwatch
  version: "1"
  description: >-
    The play log, reports and management of a Spinwatch monitor. Times are RFC 3339 in UTC. Later releases may add
    fields to answers. Unknown query parameters and body fields are refused. If tokens are set, GET needs either, and
    other methods need the admin token.
  license: { name: Apache-2.0, identifier: Apache-2.0 }
security: [{ token: [] }]

# The files in openapi/ that are merged into this one when it is served.
x-parts:
  - alerts
  - archive
  - chart
  - items
  - layouts
  - plays
  - reports
  - shards
  - stations
  - tracks
  - verify

paths:
  /healthz:
    get:
      operationId: getHealth
      summary: Whether every role in the process is ready, and every shard is up
      security: []
      responses:
        "200": { description: Ready, content: { text/plain: {} } }
        "503": { description: Not ready, content: { text/plain: {} } }
  /metrics:
    get:
      operationId: getMetrics
      summary: Meters in Prometheus's text format
      responses:
        "200": { description: The meters, content: { text/plain: {} } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/openapi.json:
    get:
      operationId: getOpenApi
      summary: This document
      security: []
      responses:
        "200": { description: The document, content: { application/json: { schema: { type: object } } } }
  /api/v1/session:
    get:
      operationId: getSession
      summary: What the caller may do
      security: []
      responses:
        "200":
          description: The session
          content: { application/json: { schema: { $ref: "#/components/schemas/Session" } } }
        default: { $ref: "#/components/responses/Problem" }
    post:
      operationId: logIn
      summary: Trade a token for the cookie that the page uses
      security: []
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/Login" } } }
      responses:
        "200":
          description: The session
          content: { application/json: { schema: { $ref: "#/components/schemas/Session" } } }
        default: { $ref: "#/components/responses/Problem" }
    delete:
      operationId: logOut
      summary: Clear the cookie
      security: []
      responses:
        "204": { description: Cleared }
        default: { $ref: "#/components/responses/Problem" }

components:
  securitySchemes:
    token: { type: http, scheme: bearer }
  responses:
    Problem:
      description: Why the request was not served
      content: { application/problem+json: { schema: { $ref: "#/components/schemas/Problem" } } }
  parameters:
    id: { name: id, in: path, required: true, schema: { type: string } }
    from:
      name: from
      in: query
      description: Plays that start from this month, day, local time or RFC 3339 time on
      schema: { type: string }
    to:
      name: to
      in: query
      description: Plays that start before this time, or before the end of this day or month
      schema: { type: string }
    tz:
      name: tz
      in: query
      description: The time zone of days and local times, such as Europe/London
      schema: { type: string, default: UTC }
    station:
      name: station
      in: query
      description: A station's id
      schema: { type: string }
    track:
      name: track
      in: query
      description: A track's id
      schema: { type: string }
    artist:
      name: artist
      in: query
      description: The whole name, in any case, with or without accents
      schema: { type: string }
    owner:
      name: owner
      in: query
      description: The rights owner's whole name, in any case, with or without accents
      schema: { type: string }
    kind:
      name: kind
      in: query
      description: Such as song, advert or jingle, in any of its usual spellings
      schema: { type: string }
    q:
      name: q
      in: query
      description: Words that must all occur in a track's id or metadata
      schema: { type: string }
    tag:
      name: tag
      in: query
      description: One of a station's tags, in any case, with or without accents
      schema: { type: string }
    country:
      name: country
      in: query
      description: A station's country, such as GB
      schema: { type: string }
    cursor:
      name: cursor
      in: query
      description: The `next` of the page before
      schema: { type: string }
    format:
      name: format
      in: query
      description: The formats npr and soundexchange need a station
      schema: { enum: [csv, xlsx, jsonl, npr, soundexchange], default: csv }
    service:
      name: service
      in: query
      description: The name of the service, which SoundExchange needs
      schema: { type: string }
    category:
      name: category
      in: query
      description: The transmission category, which SoundExchange needs
      schema: { enum: [A, B, C, H, I, J, K] }
    channel:
      name: channel
      in: query
      description: The channel for SoundExchange; by default, the station's name
      schema: { type: string }
    tuningHours:
      name: tuningHours
      in: query
      description: The aggregate tuning hours for SoundExchange
      schema: { type: number, minimum: 0 }
  schemas:
    Time: { type: string, format: date-time }
    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: { type: string }
        title: { type: string }
        status: { type: integer }
        detail: { type: string, description: The thing at fault and the cause }
    Login:
      type: object
      required: [token]
      properties:
        token: { type: string }
    Session:
      type: object
      required: [access, tokenRequired, maxUploadBytes]
      properties:
        access: { enum: [none, read, admin] }
        tokenRequired: { type: boolean }
        maxUploadBytes: { type: integer }
