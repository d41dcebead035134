paths:
  /api/v1/stations:
    get:
      operationId: listStations
      summary: Every station that is or was monitored
      responses:
        "200":
          description: The stations
          content: { application/json: { schema: { $ref: "#/components/schemas/StationList" } } }
        default: { $ref: "#/components/responses/Problem" }
    post:
      operationId: importStations
      summary: Add or change the stations of a CSV, .xlsx, .m3u or .pls file of up to 64 MB
      description: The body is the file itself. Stations that it does not list stay as they are.
      parameters:
        - name: filename
          in: query
          description: What messages call the file
          schema: { type: string }
      requestBody:
        required: true
        content: { application/octet-stream: {} }
      responses:
        "200":
          description: What became of the entries
          content: { application/json: { schema: { $ref: "#/components/schemas/StationImport" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/stations/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getStation
      summary: One station
      responses:
        "200":
          description: The station
          content: { application/json: { schema: { $ref: "#/components/schemas/Station" } } }
        default: { $ref: "#/components/responses/Problem" }
    put:
      operationId: putStation
      summary: Add or change a station
      parameters:
        - name: If-None-Match
          in: header
          description: Refuse with 412 to change a station that exists
          schema: { const: "*" }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/StationChange" } } }
      responses:
        "200":
          description: Changed
          content: { application/json: { schema: { $ref: "#/components/schemas/Station" } } }
        "201":
          description: Added
          content: { application/json: { schema: { $ref: "#/components/schemas/Station" } } }
        default: { $ref: "#/components/responses/Problem" }
    delete:
      operationId: removeStation
      summary: Stop monitoring a station; its plays stay
      responses:
        "204": { description: Removed }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/stations/{id}/timeline:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getTimeline
      summary: A station's day so far
      parameters:
        - name: day
          in: query
          description: Today by default
          schema: { type: string, format: date }
        - $ref: "#/components/parameters/tz"
      responses:
        "200":
          description: The timeline
          content: { application/json: { schema: { $ref: "#/components/schemas/Timeline" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/stream-tests:
    post:
      operationId: testStream
      summary: Listen to a URL for a few seconds, and store nothing
      description: A stream that cannot be heard is answered with 200 too. It takes 45 s at most, and 4 run at once.
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/StreamTest" } } }
      responses:
        "200":
          description: What was found
          content: { application/json: { schema: { $ref: "#/components/schemas/StreamReport" } } }
        default: { $ref: "#/components/responses/Problem" }

components:
  schemas:
    StreamTest:
      type: object
      properties:
        url: { type: string }
        station: { type: string, description: "Whose URL is tried, with its password, unless another is given" }
    StreamReport:
      type: object
      required: [steps, audio, problem, warnings]
      properties:
        steps: { type: array, items: { type: string }, description: Redirects and playlists on the way }
        audio:
          type: [object, "null"]
          required: [codec, sampleRate, channels, bitRate, level, title]
          properties:
            codec: { type: string }
            sampleRate: { type: integer }
            channels: { type: integer }
            bitRate: { type: integer, description: "Bits per second, as measured" }
            level: { type: number, description: Mean power in dBFS }
            title: { type: [string, "null"] }
        problem: { type: [string, "null"], description: Why there is no audio }
        warnings: { type: array, items: { type: string } }
    Station:
      type: object
      required: [id, name, url, state, since, reason, onAir, zone, country, tags]
      properties:
        id: { type: string }
        name: { type: [string, "null"] }
        url: { type: [string, "null"], description: Without credentials }
        state: { enum: [connecting, up, dead-air, down, recorded, removed] }
        since: { type: [string, "null"], format: date-time }
        reason: { type: [string, "null"], description: Why it is down }
        onAir: { type: array, items: { $ref: "#/components/schemas/Play" } }
        zone: { type: [string, "null"], description: Such as Europe/London }
        country: { type: [string, "null"], description: Its two letters of ISO 3166 }
        tags: { type: array, items: { type: string } }
    StationList:
      type: object
      required: [stations]
      properties:
        stations: { type: array, items: { $ref: "#/components/schemas/Station" } }
    StationImport:
      type: object
      required: [added, changed, unchanged, mistakes, warnings]
      properties:
        added: { type: array, items: { type: string }, description: Ids }
        changed: { type: array, items: { type: string }, description: Ids }
        unchanged: { type: array, items: { type: string }, description: Ids }
        mistakes: { type: array, items: { type: string }, description: One for each entry that gave no station }
        warnings: { type: array, items: { type: string } }
    StationChange:
      type: object
      properties:
        url: { type: string, description: Without it a station keeps its own }
        name: { type: [string, "null"] }
        zone: { type: [string, "null"], description: Kept if it is missing or null; empty takes it away }
        country: { type: [string, "null"], description: Kept if it is missing or null; empty takes it away }
        tags: { type: [array, "null"], items: { type: string }, description: Kept if it is missing or null }
    Span:
      type: object
      required: [start, end]
      properties:
        start: { type: string, format: date-time }
        end: { type: string, format: date-time }
    Timeline:
      type: object
      required: [from, to, plays, unidentified, deadAir, gaps]
      properties:
        from: { type: string, format: date-time }
        to: { type: string, format: date-time }
        plays: { type: array, items: { $ref: "#/components/schemas/Play" } }
        unidentified: { type: array, items: { $ref: "#/components/schemas/Span" } }
        deadAir: { type: array, items: { $ref: "#/components/schemas/Span" } }
        gaps: { type: array, items: { $ref: "#/components/schemas/Span" } }
