paths:
  /api/v1/plays:
    get:
      operationId: listPlays
      summary: Plays, the latest first
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/tz"
        - $ref: "#/components/parameters/station"
        - $ref: "#/components/parameters/track"
        - $ref: "#/components/parameters/artist"
        - $ref: "#/components/parameters/owner"
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/tag"
        - $ref: "#/components/parameters/country"
        - name: rejected
          in: query
          description: The last three each give one kind of rejected play alone, as rejectedAs names it
          schema: { enum: [exclude, include, only, look-alike, doubtful, reviewed], default: exclude }
        - $ref: "#/components/parameters/cursor"
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 1000, default: 100 }
      responses:
        "200":
          description: A page
          content: { application/json: { schema: { $ref: "#/components/schemas/PlayPage" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/plays/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getPlay
      summary: One play
      responses:
        "200":
          description: The play
          content: { application/json: { schema: { $ref: "#/components/schemas/Play" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/plays/{id}/reject:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: rejectPlay
      summary: Take a play out of charts and reports
      requestBody:
        content: { application/json: { schema: { $ref: "#/components/schemas/Note" } } }
      responses:
        "200":
          description: The play
          content: { application/json: { schema: { $ref: "#/components/schemas/Play" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/plays/{id}/restore:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: restorePlay
      summary: Make a rejected play count again
      requestBody:
        content: { application/json: { schema: { $ref: "#/components/schemas/Note" } } }
      responses:
        "200":
          description: The play
          content: { application/json: { schema: { $ref: "#/components/schemas/Play" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/airplay:
    get:
      operationId: getAirplay
      summary: Plays and airtime over time, and by station, track and owner
      description: >-
        Counts the plays that have ended and are not rejected, each where it starts. Without bounds, the last 30 days.
      parameters:
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/tz"
        - $ref: "#/components/parameters/station"
        - $ref: "#/components/parameters/track"
        - $ref: "#/components/parameters/artist"
        - $ref: "#/components/parameters/owner"
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/tag"
        - $ref: "#/components/parameters/country"
        - name: by
          in: query
          description: At most 1,100 steps; by default, what suits the period
          schema: { enum: [hour, day, month] }
        - name: limit
          in: query
          description: How many tracks and owners
          schema: { type: integer, minimum: 1, maximum: 1000, default: 20 }
      responses:
        "200":
          description: The totals
          content: { application/json: { schema: { $ref: "#/components/schemas/Airplay" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/events:
    get:
      operationId: followEvents
      summary: Play and health events as they happen
      description: >-
        Each event is named by its CloudEvents type, and its data is the CloudEvent. The stream opens with the event
        `ready`. The event `reset` says that events have been missed, and that the stream goes on from the present.
      parameters:
        - name: Last-Event-ID
          in: header
          description: Resume after this event
          schema: { type: string }
      responses:
        "200": { description: Server-sent events, content: { text/event-stream: {} } }
        default: { $ref: "#/components/responses/Problem" }

components:
  schemas:
    Play:
      type: object
      required:
        [
          id,
          station,
          track,
          start,
          end,
          offsetSeconds,
          matchedSeconds,
          coverage,
          speed,
          pitch,
          confidence,
          masked,
          alternatives,
          strength,
          streamTitle,
          rescanned,
          rejected,
          note,
          reviewed,
        ]
      properties:
        id: { type: string }
        station: { type: string }
        track: { $ref: "#/components/schemas/Track" }
        start: { type: string, format: date-time }
        end: { type: [string, "null"], format: date-time, description: Null while it is on air }
        offsetSeconds: { type: number, description: The place in the track that aired at the start }
        matchedSeconds: { type: number, description: The play less its dropouts }
        coverage: { type: number, description: The share of the track that was heard }
        speed: { type: number, description: Track seconds per aired second }
        pitch: { type: number, description: Aired frequency over the track's own }
        confidence: { type: number, description: From 0 to 1 }
        masked: { type: boolean, description: Whether something covered it for most of the play }
        alternatives: { type: array, items: { type: string }, description: Other tracks that fit as well }
        strength: { type: array, items: { type: integer }, description: Percent in equal steps }
        streamTitle: { type: [string, "null"], description: What the stream said was playing }
        rescanned: { type: boolean }
        byHand: { const: true, description: Only if someone logged it by hand }
        setAside: { type: string, description: "Only while it is set aside and nobody has reviewed it: the reason" }
        differences:
          type: array
          description: Only in a look-alike, even a restored one. The times at which the air lacked the track's sound.
          items: { $ref: "#/components/schemas/Span" }
        rejected: { type: boolean }
        rejectedAs:
          enum: [look-alike, doubtful, reviewed]
          description: >-
            Only if it is rejected. A look-alike is another recording that shares the track's music. A doubtful play may
            never have aired. A reviewed one was rejected after it was logged.
        note: { type: [string, "null"], description: Of the latest review }
        reviewed: { type: [string, "null"], format: date-time }
    PlayPage:
      type: object
      required: [plays, next]
      properties:
        plays: { type: array, items: { $ref: "#/components/schemas/Play" } }
        next: { type: [string, "null"] }
    Note:
      type: object
      properties:
        note: { type: [string, "null"], description: Up to 2000 characters }
    Airplay:
      type: object
      required: [from, to, by, plays, seconds, distinctTracks, series, stations, tracks, owners]
      properties:
        from: { type: string, format: date-time }
        to: { type: string, format: date-time }
        by: { enum: [hour, day, month] }
        plays: { type: integer }
        seconds: { type: number }
        distinctTracks: { type: integer }
        series: { type: array, items: { $ref: "#/components/schemas/Total" }, description: By the start of each step }
        stations: { type: array, items: { $ref: "#/components/schemas/Total" } }
        tracks: { type: array, items: { $ref: "#/components/schemas/TrackTotal" } }
        owners: { type: array, items: { $ref: "#/components/schemas/Total" } }
    Total:
      type: object
      required: [of, plays, seconds]
      properties:
        of: { type: string }
        plays: { type: integer }
        seconds: { type: number }
    TrackTotal:
      type: object
      required: [of, plays, seconds]
      properties:
        of: { $ref: "#/components/schemas/Track" }
        plays: { type: integer }
        seconds: { type: number }
