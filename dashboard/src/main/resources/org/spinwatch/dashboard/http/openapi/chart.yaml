paths:
  /api/v1/chart:
    get:
      operationId: getChart
      summary: A week's most played tracks, against the week before
      description: Weeks and dayparts are each station's own; tz is for those without a zone. Without kind, music alone.
      parameters:
        - $ref: "#/components/parameters/week"
        - $ref: "#/components/parameters/tz"
        - $ref: "#/components/parameters/station"
        - $ref: "#/components/parameters/tag"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/artist"
        - $ref: "#/components/parameters/owner"
        - $ref: "#/components/parameters/kind"
        - $ref: "#/components/parameters/q"
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 100000, default: 100 } }
        - { name: format, in: query, schema: { enum: [json, csv], default: json } }
      responses:
        "200":
          description: The chart
          content:
            application/json: { schema: { $ref: "#/components/schemas/Chart" } }
            text/csv: {}
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/chart/weeks:
    get:
      operationId: getTrackWeeks
      summary: A track's plays week by week, and the stations that added and dropped it
      parameters:
        - { name: track, in: query, required: true, schema: { type: string } }
        - $ref: "#/components/parameters/week"
        - { name: weeks, in: query, schema: { type: integer, minimum: 1, maximum: 260, default: 12 } }
        - $ref: "#/components/parameters/tz"
        - $ref: "#/components/parameters/station"
        - $ref: "#/components/parameters/tag"
        - $ref: "#/components/parameters/country"
      responses:
        "200":
          description: The weeks up to the one asked for, the earliest first
          content: { application/json: { schema: { $ref: "#/components/schemas/TrackWeeks" } } }
        default: { $ref: "#/components/responses/Problem" }

components:
  parameters:
    week:
      name: week
      in: query
      description: "Any day of the week; by default today"
      schema: { type: string, format: date }
  schemas:
    Chart:
      type: object
      required: [week, over, plays, tracks, entries, unmonitored, notices]
      properties:
        week: { type: string, format: date, description: Its Monday }
        over: { type: boolean }
        plays: { type: integer }
        tracks: { type: integer, description: "How many were played, however many are listed" }
        entries: { type: array, items: { $ref: "#/components/schemas/ChartEntry" } }
        unmonitored: { type: array, items: { $ref: "#/components/schemas/ChartGap" } }
        notices: { type: array, items: { type: string } }
    ChartEntry:
      type: object
      required:
        [
          rank,
          lastRank,
          newEntry,
          track,
          plays,
          lastPlays,
          change,
          comparableChange,
          onlyMonitoring,
          stations,
          dayparts,
        ]
      properties:
        rank: { type: integer }
        lastRank: { type: [integer, "null"] }
        newEntry: { type: boolean, description: It had no plays in the week before }
        track: { $ref: "#/components/schemas/Track" }
        plays: { type: integer }
        lastPlays: { type: integer }
        change: { type: integer }
        comparableChange: { type: integer, description: The change in the hours that were monitored in both weeks }
        onlyMonitoring: { type: boolean, description: Those hours show no change in the same direction }
        stations: { type: integer }
        dayparts:
          type: object
          description: Plays in morning, midday, afternoon, evening and overnight
          additionalProperties: { type: integer }
    ChartGap:
      type: object
      required: [station, seconds, lastSeconds]
      properties:
        station: { type: string }
        seconds: { type: integer, description: Not monitored in the week so far }
        lastSeconds: { type: integer, description: Not monitored in the week before }
    TrackWeeks:
      type: object
      required: [weeks]
      properties:
        weeks: { type: array, items: { $ref: "#/components/schemas/TrackWeek" } }
    TrackWeek:
      type: object
      required: [week, over, plays, change, onlyMonitoring, stations, added, dropped]
      properties:
        week: { type: string, format: date }
        over: { type: boolean }
        plays: { type: integer }
        change: { type: integer }
        onlyMonitoring: { type: boolean }
        stations: { type: integer }
        added: { type: array, items: { $ref: "#/components/schemas/StationMove" } }
        dropped: { type: array, items: { $ref: "#/components/schemas/StationMove" } }
    StationMove:
      type: object
      required: [station, plays, onlyMonitoring]
      properties:
        station: { type: string }
        plays: { type: integer, description: In the week that had them }
        onlyMonitoring: { type: boolean, description: They all fell in hours that the other week did not monitor }
