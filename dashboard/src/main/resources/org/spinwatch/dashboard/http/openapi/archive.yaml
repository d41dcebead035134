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
  /api/v1/stations/{id}/audio:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getStationAudio
      summary: What a station aired at any time, up to 12 hours of it
      description: >-
        Answers 410 if no audio of that time is kept.
      parameters:
        - name: from
          in: query
          required: true
          description: A day, a local time or an RFC 3339 time
          schema: { type: string }
        - name: to
          in: query
          description: The same; a minute after `from` if left out
          schema: { type: string }
        - { $ref: "#/components/parameters/tz" }
      responses:
        "200":
          description: Mono 16-bit WAV, with silence where no audio is kept
          headers:
            Spinwatch-Audio-Start:
              description: When the first sample aired; later than was asked for if the audio begins later
              schema: { $ref: "#/components/schemas/Time" }
          content: { audio/wav: {} }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/stations/{id}/archive:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getStationArchive
      summary: The times of which a station's audio is kept
      parameters:
        - { $ref: "#/components/parameters/from" }
        - { $ref: "#/components/parameters/to" }
        - { $ref: "#/components/parameters/tz" }
      responses:
        "200":
          description: What the archive has, and what is kept as the evidence of plays
          content: { application/json: { schema: { $ref: "#/components/schemas/StationArchive" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/stations/{id}/recordings:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: addRecording
      summary: Put a logger's file into the log and the archive, and make the station if it is new
      description: >-
        Answers when the file has been matched. Time that was monitored or added before is passed over.
      parameters:
        - name: filename
          in: query
          required: true
          description: The file's name or path, which may say when it starts
          schema: { type: string }
        - name: start
          in: query
          description: When it starts, as a local or an RFC 3339 time
          schema: { type: string }
        - name: tz
          in: query
          description: The time zone of the logger's clock; if left out the station's own, else UTC
          schema: { type: string }
        - name: modified
          in: query
          description: When the file was last written, which dates a short one whose name has only the hour
          schema: { $ref: "#/components/schemas/Time" }
      requestBody:
        required: true
        description: The file, up to 1 GiB
        content: { application/octet-stream: {} }
      responses:
        "200":
          description: What it brought
          content: { application/json: { schema: { $ref: "#/components/schemas/Recorded" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/archive:
    get:
      operationId: getArchive
      summary: How far the audio archive reaches
      responses:
        "200":
          description: Its oldest and newest audio, its budget, and the same of the evidence
          content: { application/json: { schema: { $ref: "#/components/schemas/Archive" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/rescan:
    get:
      operationId: getRescan
      summary: How the latest re-scan in any process is going, or went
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

  /api/v1/rescan/stop:
    post:
      operationId: stopRescan
      summary: Stop the re-scan that is running; its plays stay
      responses:
        "200":
          description: Stopped
          content: { application/json: { schema: { $ref: "#/components/schemas/Rescan" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/rescan/resume:
    post:
      operationId: resumeRescan
      summary: Carry on with the re-scan that was stopped or has failed
      responses:
        "202":
          description: Started
          content: { application/json: { schema: { $ref: "#/components/schemas/Rescan" } } }
        default: { $ref: "#/components/responses/Problem" }
components:
  schemas:
    Recorded:
      type: object
      required: [files, audioSeconds, added, extended, warnings]
      properties:
        files: { type: integer, description: 0 if the file had nothing new }
        audioSeconds: { type: number, description: How much of it was new }
        added: { type: integer }
        extended: { type: integer, description: Plays that the log had in part }
        warnings: { type: array, items: { type: string } }
    StationArchive:
      type: object
      required: [audio, evidence]
      properties:
        audio: { type: array, items: { $ref: "#/components/schemas/Span" } }
        evidence: { type: array, items: { $ref: "#/components/schemas/Span" } }
    Archive:
      type: object
      required: [from, to, bytes, maxBytes, maxSeconds, stations, expectedSeconds, evidence, diskLow]
      properties:
        from: { type: [string, "null"], format: date-time }
        to: { type: [string, "null"], format: date-time }
        bytes: { type: integer, description: Of compressed audio }
        maxBytes: { type: integer }
        maxSeconds: { type: integer }
        stations: { type: integer }
        expectedSeconds: { type: integer, description: How far back it reaches with that many stations once it is full }
        evidence:
          type: object
          required: [from, bytes, maxBytes, maxSeconds]
          properties:
            from: { type: [string, "null"], format: date-time }
            bytes: { type: integer }
            maxBytes: { type: integer }
            maxSeconds: { type: integer }
        diskLow:
          { type: [string, "null"], format: date-time, description: When audio last began to give way to a full disk }
    RescanScope:
      type: object
      properties:
        station: { type: [string, "null"] }
        from: { type: [string, "null"] }
        to: { type: [string, "null"] }
        tz: { type: [string, "null"] }
        tracks: { type: [array, "null"], maxItems: 5000, items: { type: string }, description: Log only these tracks }
        reach: { enum: [normal, wide, null] }
    Rescan:
      type: object
      required: [state, progress, result, error, secondsLeft, yielding, stopped, resumable]
      properties:
        state: { enum: [idle, running, done, failed] }
        progress: { type: number, description: From 0 to 1 }
        result: { oneOf: [{ $ref: "#/components/schemas/Rescanned" }, { type: "null" }] }
        error: { type: [string, "null"] }
        secondsLeft: { type: [integer, "null"] }
        yielding: { type: boolean, description: It is waiting for live matching to catch up }
        stopped: { type: boolean, description: It is `failed` only because someone stopped it }
        resumable: { type: boolean }
    Rescanned:
      type: object
      required: [audioSeconds, added, known, warnings]
      properties:
        audioSeconds: { type: number }
        added: { type: integer }
        known: { type: integer, description: Plays found that the log had already }
        warnings: { type: array, items: { type: string } }
