paths:
  /api/v1/plays/{id}/audio:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getPlayAudio
      summary: What aired, from the archive
      description: >-
        Answers 410 once the audio has expired.
      parameters:
        - name: margin
          in: query
          description: Seconds either side of the play
          schema: { type: integer, minimum: 0, maximum: 300, default: 5 }
      responses:
        "200":
          description: Mono 16-bit WAV, with silence where no audio was received
          headers:
            Spinwatch-Audio-Start:
              description: When the first sample aired; later than was asked for if the archive begins later
              schema: { $ref: "#/components/schemas/Time" }
          content: { audio/wav: {} }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/archive:
    get:
      operationId: getArchive
      summary: How far the audio archive reaches
      responses:
        "200":
          description: Its oldest and newest audio
          content: { application/json: { schema: { $ref: "#/components/schemas/Archive" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/rescan:
    get:
      operationId: getRescan
      summary: How the latest re-scan of this dashboard is going, or went
      responses:
        "200":
          description: Its state
          content: { application/json: { schema: { $ref: "#/components/schemas/Rescan" } } }
        default: { $ref: "#/components/responses/Problem" }
    post:
      operationId: startRescan
      summary: Find newly added tracks in the archive
      requestBody:
        content: { application/json: { schema: { $ref: "#/components/schemas/RescanScope" } } }
      responses:
        "202":
          description: Started
          content: { application/json: { schema: { $ref: "#/components/schemas/Rescan" } } }
        default: { $ref: "#/components/responses/Problem" }

components:
  schemas:
    Archive:
      type: object
      required: [from, to]
      properties:
        from: { type: [string, "null"], format: date-time }
        to: { type: [string, "null"], format: date-time }
    RescanScope:
      type: object
      properties:
        station: { type: [string, "null"] }
        from: { type: [string, "null"] }
        to: { type: [string, "null"] }
        tz: { type: [string, "null"] }
    Rescan:
      type: object
      required: [state, progress, result, error]
      properties:
        state: { enum: [idle, running, done, failed] }
        progress: { type: number, description: From 0 to 1 }
        result: { oneOf: [{ $ref: "#/components/schemas/Rescanned" }, { type: "null" }] }
        error: { type: [string, "null"] }
    Rescanned:
      type: object
      required: [audioSeconds, added, known, warnings]
      properties:
        audioSeconds: { type: number }
        added: { type: integer }
        known: { type: integer, description: Plays found that the log had already }
        warnings: { type: array, items: { type: string } }
