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

paths:
  /healthz:
    get:
      operationId: getHealth
      summary: Whether every role in the process is ready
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
        - name: rejected
          in: query
          schema: { enum: [exclude, include, only], default: exclude }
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
  /api/v1/report:
    get:
      operationId: getReport
      summary: A report of the plays that have ended and are not rejected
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
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/service"
        - $ref: "#/components/parameters/category"
        - $ref: "#/components/parameters/channel"
        - $ref: "#/components/parameters/tuningHours"
      responses:
        "200":
          description: The file; for SoundExchange, zipped
          content: { text/csv: {}, application/jsonl: {}, text/tab-separated-values: {}, application/zip: {} }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/report/summary:
    get:
      operationId: getReportSummary
      summary: A report's totals, and what to know before handing it in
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
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/service"
        - $ref: "#/components/parameters/category"
        - $ref: "#/components/parameters/channel"
        - $ref: "#/components/parameters/tuningHours"
      responses:
        "200":
          description: The summary
          content: { application/json: { schema: { $ref: "#/components/schemas/ReportSummary" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/stations:
    get:
      operationId: listStations
      summary: Every station that is or was monitored
      responses:
        "200":
          description: The stations
          content: { application/json: { schema: { $ref: "#/components/schemas/StationList" } } }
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
  /api/v1/tracks:
    get:
      operationId: listTracks
      summary: The catalogue, in order of id
      parameters:
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/cursor"
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 1000, default: 100 }
      responses:
        "200":
          description: A page
          content: { application/json: { schema: { $ref: "#/components/schemas/TrackPage" } } }
        default: { $ref: "#/components/responses/Problem" }
    post:
      operationId: uploadTrack
      summary: Add an audio or video file of up to 1 GiB
      description: >-
        The body is the file itself. Metadata in the query takes precedence over the file's tags.
      parameters:
        - name: filename
          in: query
          required: true
          description: What the file is called
          schema: { type: string }
        - name: id
          in: query
          description: By default, the name without its extension. An id that is given replaces the track that has it
          schema: { type: string }
        - { name: title, in: query, schema: { type: string } }
        - { name: artist, in: query, schema: { type: string } }
        - { name: album, in: query, schema: { type: string } }
        - { name: label, in: query, schema: { type: string } }
        - { name: isrc, in: query, schema: { type: string } }
        - { name: owner, in: query, schema: { type: string } }
        - { name: kind, in: query, schema: { type: string } }
      requestBody:
        required: true
        content: { application/octet-stream: {} }
      responses:
        "201":
          description: Added
          content: { application/json: { schema: { $ref: "#/components/schemas/Upload" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/tracks/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getTrack
      summary: One track
      responses:
        "200":
          description: The track
          content: { application/json: { schema: { $ref: "#/components/schemas/Track" } } }
        default: { $ref: "#/components/responses/Problem" }
    patch:
      operationId: editTrack
      summary: Change some of a track's metadata
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/TrackChange" } } }
      responses:
        "200":
          description: The track
          content: { application/json: { schema: { $ref: "#/components/schemas/Track" } } }
        default: { $ref: "#/components/responses/Problem" }
    delete:
      operationId: removeTrack
      summary: Stop listening for a track; its plays stay
      responses:
        "204": { description: Removed }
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
  /api/v1/subscriptions:
    get:
      operationId: listSubscriptions
      summary: Every subscription, without secrets
      responses:
        "200":
          description: The subscriptions
          content: { application/json: { schema: { $ref: "#/components/schemas/SubscriptionList" } } }
        default: { $ref: "#/components/responses/Problem" }
    post:
      operationId: addSubscription
      summary: Subscribe to the events from now on
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/NewSubscription" } } }
      responses:
        "201":
          description: Added
          content: { application/json: { schema: { $ref: "#/components/schemas/CreatedSubscription" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/subscriptions/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getSubscription
      summary: One subscription
      responses:
        "200":
          description: The subscription
          content: { application/json: { schema: { $ref: "#/components/schemas/Subscription" } } }
        default: { $ref: "#/components/responses/Problem" }
    delete:
      operationId: removeSubscription
      summary: End a subscription and its deliveries
      responses:
        "204": { description: Removed }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/subscriptions/{id}/test:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: testSubscription
      summary: Send a sample alert
      description: >-
        Answers 502, with the cause, if it does not arrive.
      responses:
        "204": { description: It arrived }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/subscriptions/{id}/replay:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: replayFailures
      summary: Send failed alerts again, and enable the subscription
      requestBody:
        content: { application/json: { schema: { $ref: "#/components/schemas/Replay" } } }
      responses:
        "202":
          description: On their way
          content: { application/json: { schema: { $ref: "#/components/schemas/Replayed" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/failures:
    get:
      operationId: listFailures
      summary: Deliveries that wait for another try or were given up
      parameters:
        - name: subscription
          in: query
          description: Only this subscription's
          schema: { type: string }
        - $ref: "#/components/parameters/cursor"
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 1000, default: 100 }
      responses:
        "200":
          description: A page
          content: { application/json: { schema: { $ref: "#/components/schemas/FailurePage" } } }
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
      description: Such as song, advert or jingle
      schema: { type: string }
    q:
      name: q
      in: query
      description: Words that must all occur in a track's id or metadata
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
      schema: { enum: [csv, jsonl, npr, soundexchange], default: csv }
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
    Track:
      type: object
      required: [id, title, artist, album, label, isrc, owner, kind, durationSeconds]
      properties:
        id: { type: string }
        title: { type: [string, "null"] }
        artist: { type: [string, "null"] }
        album: { type: [string, "null"] }
        label: { type: [string, "null"] }
        isrc: { type: [string, "null"] }
        owner: { type: [string, "null"], description: Who holds the rights }
        kind: { type: [string, "null"] }
        durationSeconds: { type: number }
    TrackChange:
      type: object
      properties:
        title: { type: [string, "null"] }
        artist: { type: [string, "null"] }
        album: { type: [string, "null"] }
        label: { type: [string, "null"] }
        isrc: { type: [string, "null"] }
        owner: { type: [string, "null"] }
        kind: { type: [string, "null"] }
    TrackPage:
      type: object
      required: [tracks, total, next]
      properties:
        tracks: { type: array, items: { $ref: "#/components/schemas/Track" } }
        total: { type: integer }
        next: { type: [string, "null"] }
    Upload:
      type: object
      required: [track, warnings]
      properties:
        track: { $ref: "#/components/schemas/Track" }
        warnings: { type: array, items: { type: string } }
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
        rejected: { type: boolean }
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
    ReportSummary:
      type: object
      required: [fileName, from, to, plays, seconds, leftOut, missingIsrc, unmonitored, notices]
      properties:
        fileName: { type: string }
        from: { type: string, format: date-time }
        to: { type: string, format: date-time }
        plays: { type: integer }
        seconds: { type: number }
        leftOut: { type: integer, description: Plays that the format does not take }
        missingIsrc: { type: array, items: { type: string }, description: Track ids }
        unmonitored: { type: array, items: { $ref: "#/components/schemas/Unmonitored" } }
        notices: { type: array, items: { type: string }, description: Sentences for people }
    Unmonitored:
      type: object
      required: [station, seconds]
      properties:
        station: { type: string }
        seconds: { type: number }
    Station:
      type: object
      required: [id, name, url, state, since, reason, onAir]
      properties:
        id: { type: string }
        name: { type: [string, "null"] }
        url: { type: [string, "null"], description: Without credentials }
        state: { enum: [connecting, up, dead-air, down, removed] }
        since: { type: [string, "null"], format: date-time }
        reason: { type: [string, "null"], description: Why it is down }
        onAir: { type: array, items: { $ref: "#/components/schemas/Play" } }
    StationList:
      type: object
      required: [stations]
      properties:
        stations: { type: array, items: { $ref: "#/components/schemas/Station" } }
    StationChange:
      type: object
      properties:
        url: { type: string, description: Without it a station keeps its own }
        name: { type: [string, "null"] }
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
    Rule:
      type: object
      properties:
        events: { type: array, items: { type: string }, description: CloudEvents types }
        stations: { type: array, items: { type: string } }
        exceptStations: { type: array, items: { type: string } }
        tracks: { type: array, items: { type: string } }
        artists: { type: array, items: { type: string } }
        owners: { type: array, items: { type: string } }
        minSeconds: { type: number }
        minConfidence: { type: number }
        firstPlay: { type: boolean }
        daily: { oneOf: [{ $ref: "#/components/schemas/Daily" }, { type: "null" }] }
    Daily:
      type: object
      required: [zone]
      properties:
        fewerThan: { type: [integer, "null"] }
        moreThan: { type: [integer, "null"] }
        zone: { type: string }
    Target:
      type: object
      required: [kind, url]
      properties:
        kind: { enum: [webhook, slack, email] }
        url: { type: string, description: The webhook or the SMTP server }
        secret: { type: string, description: For a webhook. By default one is generated }
        from: { type: string, description: For e-mail }
        to: { type: array, items: { type: string }, description: For e-mail }
    NewSubscription:
      type: object
      required: [id, target]
      properties:
        id: { type: string }
        target: { $ref: "#/components/schemas/Target" }
        rule: { $ref: "#/components/schemas/Rule" }
    Subscription:
      type: object
      required: [id, kind, target, rule, description, created, disabled]
      properties:
        id: { type: string }
        kind: { enum: [webhook, slack, email] }
        target: { type: string, description: Without secrets }
        rule: { $ref: "#/components/schemas/Rule" }
        description: { type: string, description: The rule in one line }
        created: { type: string, format: date-time }
        disabled: { type: [string, "null"], description: Why nothing is sent to it }
    SubscriptionList:
      type: object
      required: [subscriptions]
      properties:
        subscriptions: { type: array, items: { $ref: "#/components/schemas/Subscription" } }
    CreatedSubscription:
      type: object
      required: [subscription, secret]
      properties:
        subscription: { $ref: "#/components/schemas/Subscription" }
        secret: { type: [string, "null"], description: A webhook's signing secret. No other answer has it }
    Failure:
      type: object
      required: [id, subscription, type, summary, givenUp, attempts, time, error]
      properties:
        id: { type: string }
        subscription: { type: string }
        type: { type: string }
        summary: { type: string }
        givenUp: { type: boolean }
        attempts: { type: integer }
        time: { type: string, format: date-time, description: When it is due or was given up }
        error: { type: [string, "null"] }
    FailurePage:
      type: object
      required: [failures, next]
      properties:
        failures: { type: array, items: { $ref: "#/components/schemas/Failure" } }
        next: { type: [string, "null"] }
    Replay:
      type: object
      properties:
        failure: { type: [string, "null"], description: The id of one failure. By default all }
    Replayed:
      type: object
      required: [replayed]
      properties:
        replayed: { type: integer }
