paths:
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
        - $ref: "#/components/parameters/tag"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/layout"
        - $ref: "#/components/parameters/reportRejected"
        - $ref: "#/components/parameters/service"
        - $ref: "#/components/parameters/category"
        - $ref: "#/components/parameters/channel"
        - $ref: "#/components/parameters/tuningHours"
      responses:
        "200":
          description: The file; for SoundExchange, zipped
          content:
            {
              text/csv: {},
              application/jsonl: {},
              text/tab-separated-values: {},
              application/zip: {},
              text/plain: {},
              application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {},
            }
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
        - $ref: "#/components/parameters/tag"
        - $ref: "#/components/parameters/country"
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/layout"
        - $ref: "#/components/parameters/reportRejected"
        - $ref: "#/components/parameters/service"
        - $ref: "#/components/parameters/category"
        - $ref: "#/components/parameters/channel"
        - $ref: "#/components/parameters/tuningHours"
      responses:
        "200":
          description: The summary
          content: { application/json: { schema: { $ref: "#/components/schemas/ReportSummary" } } }
        default: { $ref: "#/components/responses/Problem" }

components:
  parameters:
    layout:
      name: layout
      in: query
      description: A saved layout's name. With the format csv it gives the text that it describes, and with xlsx a workbook.
      schema: { type: string }
    reportRejected:
      name: rejected
      in: query
      description: Only csv, xlsx and jsonl without a layout can hold rejected plays
      schema: { enum: [exclude, include, only, look-alike, doubtful, reviewed], default: exclude }
  schemas:
    ReportSummary:
      type: object
      required:
        [
          fileName,
          from,
          to,
          plays,
          seconds,
          leftOut,
          missingIsrc,
          unmonitored,
          notices,
          unknownKinds,
          playsByHand,
          playsInDoubt,
          unidentified,
        ]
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
        unknownKinds:
          { type: array, items: { type: string }, description: Kinds that count as music for want of a meaning }
        playsByHand: { type: integer }
        playsInDoubt: { type: integer, description: Plays that are set aside because they may never have aired }
        unidentified: { $ref: "#/components/schemas/Unidentified" }
    Unidentified:
      type: object
      description: What no play explains on the report's stations and in its period, whichever tracks it is about
      required: [monitoredSeconds, seconds, longest, waitingItems]
      properties:
        monitoredSeconds: { type: number }
        seconds: { type: number }
        longest: { type: array, items: { $ref: "#/components/schemas/StationStretch" }, description: Up to ten }
        waitingItems: { type: integer }
    Unmonitored:
      type: object
      required: [station, seconds]
      properties:
        station: { type: string }
        seconds: { type: number }
