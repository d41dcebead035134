paths:
  /api/v1/verify/bookings:
    post:
      operationId: verifyBookings
      summary: Holds bookings against what aired, and stores nothing
      parameters:
        - $ref: "#/components/parameters/sheetName"
        - $ref: "#/components/parameters/sheetStation"
        - $ref: "#/components/parameters/sheetZone"
        - $ref: "#/components/parameters/dates"
        - $ref: "#/components/parameters/tolerance"
        - $ref: "#/components/parameters/leastShare"
        - $ref: "#/components/parameters/separation"
        - $ref: "#/components/parameters/dayStart"
        - $ref: "#/components/parameters/proofFormat"
        - $ref: "#/components/parameters/verdictStatus"
        - $ref: "#/components/parameters/verdictLimit"
      requestBody:
        required: true
        description: The file itself, of up to 64 MB
        content: { application/octet-stream: {} }
      responses:
        "200":
          description: The verdicts, in the format asked for
          content:
            application/json: { schema: { $ref: "#/components/schemas/Verification" } }
            text/csv: {}
            text/html: {}
            application/zip: {}
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/verify/playlist:
    post:
      operationId: verifyPlaylist
      summary: Holds a station's playlist against what aired
      parameters:
        - $ref: "#/components/parameters/sheetName"
        - $ref: "#/components/parameters/sheetStation"
        - $ref: "#/components/parameters/sheetZone"
        - $ref: "#/components/parameters/dates"
        - $ref: "#/components/parameters/tolerance"
        - { name: date, in: query, description: "The day of a log that has times alone", schema: { type: string } }
        - $ref: "#/components/parameters/proofFormat"
        - $ref: "#/components/parameters/verdictStatus"
        - $ref: "#/components/parameters/verdictLimit"
      requestBody:
        required: true
        description: The file itself, of up to 64 MB
        content: { application/octet-stream: {} }
      responses:
        "200":
          description: The verdicts, in the format asked for
          content:
            application/json: { schema: { $ref: "#/components/schemas/Verification" } }
            text/csv: {}
            text/html: {}
            application/zip: {}
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/campaigns:
    get:
      operationId: listCampaigns
      summary: The stored bookings
      responses:
        "200":
          description: The campaigns, by id
          content: { application/json: { schema: { $ref: "#/components/schemas/Campaigns" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/campaigns/{id}:
    put:
      operationId: putCampaign
      summary: Stores bookings, in place of any with the same id
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
        - $ref: "#/components/parameters/sheetName"
        - $ref: "#/components/parameters/sheetStation"
        - $ref: "#/components/parameters/sheetZone"
        - $ref: "#/components/parameters/dates"
        - $ref: "#/components/parameters/tolerance"
        - $ref: "#/components/parameters/leastShare"
        - $ref: "#/components/parameters/separation"
        - $ref: "#/components/parameters/dayStart"
        - { name: name, in: query, description: "What the proof of play calls it", schema: { type: string } }
      requestBody:
        required: true
        description: The file itself, of up to 64 MB
        content: { application/octet-stream: {} }
      responses:
        "200":
          description: Stored
          content: { application/json: { schema: { $ref: "#/components/schemas/Campaign" } } }
        default: { $ref: "#/components/responses/Problem" }
    get:
      operationId: verifyCampaign
      summary: A campaign's verdicts as they are now
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
        - $ref: "#/components/parameters/proofFormat"
        - $ref: "#/components/parameters/verdictStatus"
        - $ref: "#/components/parameters/verdictLimit"
      responses:
        "200":
          description: The verdicts, in the format asked for
          content:
            application/json: { schema: { $ref: "#/components/schemas/Verification" } }
            text/csv: {}
            text/html: {}
            application/zip: {}
        default: { $ref: "#/components/responses/Problem" }
    delete:
      operationId: removeCampaign
      summary: Removes a campaign
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        "204": { description: Removed }
        default: { $ref: "#/components/responses/Problem" }

components:
  parameters:
    sheetName:
      name: filename
      in: query
      description: "What errors and the proof call the file"
      schema: { type: string }
    sheetStation:
      name: station
      in: query
      description: "A playlist's station, or that of the bookings that name none"
      schema: { type: string }
    sheetZone:
      name: tz
      in: query
      description: "The zone of the file's times; by default each station's own, else UTC"
      schema: { type: string }
    dates:
      name: dates
      in: query
      description: "What 03/02/2026 means, where the file leaves it open"
      schema: { enum: [dmy, mdy] }
    tolerance:
      name: tolerance
      in: query
      description: "How far from its time a line may air; by default 15min, or 2min in a playlist"
      schema: { type: string }
    leastShare:
      name: leastShare
      in: query
      description: "How much of a spot must be heard; by default 70%"
      schema: { type: string }
    separation:
      name: separation
      in: query
      description: "Flags an advertiser's spots that are less far apart, such as 10min"
      schema: { type: string }
    dayStart:
      name: dayStart
      in: query
      description: "When the broadcast day starts; by default 00:00"
      schema: { type: string }
    proofFormat:
      name: format
      in: query
      description: "html is the proof of play, and zip the same with audio"
      schema: { enum: [json, csv, html, zip], default: json }
    verdictStatus:
      name: status
      in: query
      description: "In JSON, lists only the rows with this status"
      schema: { $ref: "#/components/schemas/VerdictStatus" }
    verdictLimit:
      name: limit
      in: query
      description: "In JSON, lists at most this many rows; by default all"
      schema: { type: integer, minimum: 0 }
  schemas:
    VerdictStatus:
      enum:
        [
          aired,
          outside-time,
          cut-short,
          wrong-copy,
          missed,
          unmonitored,
          not-due,
          unknown-station,
          unknown-code,
          make-good,
          not-booked,
          not-heard,
          not-in-catalog,
          not-logged,
        ]
    Verification:
      type: object
      required: [name, time, terms, offsetSeconds, totals, notices, rows]
      properties:
        name: { type: string }
        time: { type: string, format: date-time }
        terms: { type: string, description: "The rules that were applied, in words" }
        offsetSeconds: { type: [number, "null"], description: How much later than a playlist says its lines air }
        totals: { $ref: "#/components/schemas/VerdictTotals" }
        notices: { type: array, items: { type: string } }
        rows: { type: array, items: { $ref: "#/components/schemas/Verdict" } }
    VerdictTotals:
      type: object
      required: [lines, statuses, madeGood, tooClose, money]
      properties:
        lines: { type: integer, description: "Spots booked, or lines logged" }
        statuses: { type: object, additionalProperties: { type: integer } }
        madeGood: { type: integer }
        tooClose: { type: integer }
        money: { oneOf: [{ $ref: "#/components/schemas/Money" }, { type: "null" }] }
    Money:
      type: object
      required: [currency, booked, delivered, credit, open]
      properties:
        currency: { type: string, description: As the sheet writes it }
        booked: { type: number, description: The sum of the other three }
        delivered: { type: number, description: "Aired, or made good" }
        credit: { type: number }
        open: { type: number, description: "Unmonitored, not yet due or unknown" }
    Verdict:
      type: object
      description: A booked spot, a logged line, or an airing that no line explains
      required:
        [
          line,
          station,
          track,
          status,
          play,
          code,
          title,
          promised,
          start,
          seconds,
          offSeconds,
          share,
          airedTrack,
          rate,
          madeGood,
          tooClose,
          advertiser,
          product,
          item,
          itemTitle,
          itemArtist,
          note,
        ]
      properties:
        line: { type: [integer, "null"], description: "The row's number, as a spreadsheet shows it" }
        station: { type: string }
        track: { type: [string, "null"] }
        status: { $ref: "#/components/schemas/VerdictStatus" }
        play: { type: [string, "null"] }
        code: { type: [string, "null"], description: "The copy code, or what the playlist calls it" }
        title: { type: [string, "null"] }
        promised: { type: [string, "null"], description: "The time or window, by the station's clock" }
        start: { type: [string, "null"], format: date-time, description: With the station's offset }
        seconds: { type: [number, "null"] }
        offSeconds: { type: [number, "null"], description: How long after the promise it began; negative if before }
        share: { type: [number, "null"], description: How much of the booked length was heard }
        airedTrack: { type: [string, "null"] }
        rate: { type: [number, "null"] }
        madeGood: { type: boolean }
        tooClose: { type: boolean }
        advertiser: { type: [string, "null"] }
        product: { type: [string, "null"] }
        item: { type: [string, "null"], description: The discovered item that this line may name }
        itemTitle: { type: [string, "null"], description: The title that the line offers it }
        itemArtist: { type: [string, "null"] }
        note: { type: [string, "null"] }
    Campaigns:
      type: object
      required: [campaigns]
      properties:
        campaigns: { type: array, items: { $ref: "#/components/schemas/Campaign" } }
    Campaign:
      type: object
      required: [id, name, stored, spots, from, to, stations]
      properties:
        id: { type: string }
        name: { type: string }
        stored: { type: string, format: date-time }
        spots: { type: integer }
        from: { type: string, format: date }
        to: { type: string, format: date }
        stations: { type: array, items: { type: string }, description: As the sheet calls them }
