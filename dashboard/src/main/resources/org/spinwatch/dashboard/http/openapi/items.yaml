paths:
  /api/v1/items:
    get:
      operationId: listItems
      summary: What discovery has found, the item that aired most first
      parameters:
        - {
            name: state,
            in: query,
            schema: { $ref: "#/components/schemas/ItemState" },
            description: "Default: waiting",
          }
        - $ref: "#/components/parameters/station"
        - { name: kind, in: query, schema: { enum: [song, advert, jingle] } }
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/tz"
        - $ref: "#/components/parameters/cursor"
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 1000, default: 100 } }
      responses:
        "200":
          description: A page of items, each with its latest 20 airings
          content: { application/json: { schema: { $ref: "#/components/schemas/ItemPage" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/items/accept:
    post:
      operationId: acceptFirmItems
      summary: Accepts the waiting items that the stream titles name firmly
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties: { items: { type: array, items: { type: string }, description: Only these } }
      responses:
        "200":
          description: What became of each
          content: { application/json: { schema: { $ref: "#/components/schemas/AcceptedItems" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/items/{id}:
    get:
      operationId: getItem
      summary: An item with its latest 2,000 airings
      parameters: [{ $ref: "#/components/parameters/id" }]
      responses:
        "200":
          description: The item
          content: { application/json: { schema: { $ref: "#/components/schemas/Item" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/items/{id}/audio:
    get:
      operationId: getItemAudio
      summary: Its best copy
      parameters:
        - $ref: "#/components/parameters/id"
        - name: margin
          in: query
          description: Seconds on either side
          schema: { type: integer, minimum: 0, maximum: 10, default: 0 }
      responses:
        "200":
          description: The audio; the header Spinwatch-Audio-Start says when it aired
          content: { audio/wav: {} }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/items/{id}/accept:
    post:
      operationId: acceptItem
      summary: Makes it a track, and its past airings plays. Done again, it logs only what is missing.
      parameters: [{ $ref: "#/components/parameters/id" }]
      requestBody:
        description: Without a title, the name from the stream titles is taken
        content: { application/json: { schema: { $ref: "#/components/schemas/Naming" } } }
      responses:
        "200":
          description: The track
          content: { application/json: { schema: { $ref: "#/components/schemas/AcceptedItem" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/items/{id}/trim:
    post:
      operationId: trimItem
      summary: Moves its ends, and those of its airings
      parameters: [{ $ref: "#/components/parameters/id" }]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              description: Seconds from its present start, up to 10 outside it. An end that is left out stays.
              properties: { start: { type: number }, end: { type: number } }
      responses:
        "200":
          description: The item
          content: { application/json: { schema: { $ref: "#/components/schemas/Item" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/items/{id}/merge:
    post:
      operationId: mergeItem
      summary: Counts its airings as another item's
      parameters: [{ $ref: "#/components/parameters/id" }]
      requestBody:
        content:
          application/json:
            schema: { type: object, required: [into], properties: { into: { type: string } } }
      responses:
        "200":
          description: The other item
          content: { application/json: { schema: { $ref: "#/components/schemas/Item" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/items/{id}/ignore:
    post:
      operationId: ignoreItem
      summary: Takes it off the waiting list
      parameters: [{ $ref: "#/components/parameters/id" }]
      responses:
        "200":
          description: The item
          content: { application/json: { schema: { $ref: "#/components/schemas/Item" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/items/{id}/reopen:
    post:
      operationId: reopenItem
      summary: Puts an ignored, merged or known item back on the waiting list
      parameters: [{ $ref: "#/components/parameters/id" }]
      responses:
        "200":
          description: The item
          content: { application/json: { schema: { $ref: "#/components/schemas/Item" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/stations/{id}/tracks:
    post:
      operationId: makeTrackOfAir
      summary: Makes a track of up to 30 minutes of unidentified audio, and logs that airing
      parameters: [{ $ref: "#/components/parameters/id" }]
      requestBody:
        content:
          application/json:
            schema:
              allOf: [{ $ref: "#/components/schemas/Naming" }]
              required: [start, end, title]
              properties: { start: { $ref: "#/components/schemas/Time" }, end: { $ref: "#/components/schemas/Time" } }
      responses:
        "201":
          description: The track
          content: { application/json: { schema: { $ref: "#/components/schemas/AcceptedItem" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/stations/{id}/plays:
    post:
      operationId: logPlayByHand
      summary: Logs a play of up to 6 hours by hand
      parameters: [{ $ref: "#/components/parameters/id" }]
      requestBody:
        content:
          application/json:
            schema:
              allOf: [{ $ref: "#/components/schemas/Naming" }]
              required: [start, end]
              properties:
                start: { $ref: "#/components/schemas/Time" }
                end: { $ref: "#/components/schemas/Time" }
                track: { type: string, description: "The id of a catalogue's track, instead of a title" }
      responses:
        "201":
          description: The play
          content: { application/json: { schema: { $ref: "#/components/schemas/Play" } } }
        default: { $ref: "#/components/responses/Problem" }

components:
  schemas:
    ItemState:
      enum: [waiting, accepted, ignored, merged, known, replaced]
      description: known and replaced say that the catalogue got its recording, before or after it was accepted
    ItemPage:
      type: object
      required: [items, total, firm, next]
      properties:
        items: { type: array, items: { $ref: "#/components/schemas/Item" } }
        total: { type: integer, description: On all pages }
        firm: { type: array, items: { type: string }, description: The ids of those with a firm name, on all pages }
        next: { type: [string, "null"] }
    Item:
      type: object
      required: [id, state, seconds, kind, name, target, audio, count, stations, first, last, airings]
      properties:
        id: { type: string }
        state: { $ref: "#/components/schemas/ItemState" }
        seconds: { type: number }
        kind: { type: string, description: A guess from its length }
        name: { oneOf: [{ $ref: "#/components/schemas/ItemName" }, { type: "null" }] }
        target: { type: [string, "null"], description: "The item that it was merged into, or the track that it became" }
        audio: { $ref: "#/components/schemas/StationStretch" }
        count: { type: integer, description: Its airings }
        stations: { type: object, additionalProperties: { type: integer }, description: Airings by station }
        first: { $ref: "#/components/schemas/Time" }
        last: { $ref: "#/components/schemas/Time" }
        airings: { type: array, items: { $ref: "#/components/schemas/ItemAiring" } }
    ItemName:
      type: object
      required: [title, artist, votes, firm]
      properties:
        title: { type: string }
        artist: { type: [string, "null"] }
        votes: { type: integer, description: Airings at which the stream said so }
        firm: { type: boolean }
    ItemAiring:
      type: object
      required: [station, start, end, offsetSeconds, speed, agreement, streamTitle, doubtful]
      properties:
        station: { type: string }
        start: { $ref: "#/components/schemas/Time" }
        end: { $ref: "#/components/schemas/Time" }
        offsetSeconds: { type: number, description: How much of its beginning was not heard }
        speed: { type: number, description: Compared with its other airings }
        agreement: { type: number, description: "With its other airings, up to 1" }
        streamTitle: { type: [string, "null"] }
        doubtful: { type: boolean, description: The server may have sent it to this listener alone }
    StationStretch:
      type: object
      required: [station, start, end]
      properties:
        station: { type: string }
        start: { $ref: "#/components/schemas/Time" }
        end: { $ref: "#/components/schemas/Time" }
    Naming:
      type: object
      properties:
        title: { type: [string, "null"] }
        artist: { type: [string, "null"] }
        album: { type: [string, "null"] }
        label: { type: [string, "null"] }
        isrc: { type: [string, "null"] }
        owner: { type: [string, "null"] }
        kind: { type: [string, "null"] }
        composer: { type: [string, "null"] }
        publisher: { type: [string, "null"] }
        iswc: { type: [string, "null"] }
        cart: { type: [string, "null"] }
        cut: { type: [string, "null"] }
    AcceptedItem:
      type: object
      required: [track, plays]
      properties:
        track: { $ref: "#/components/schemas/Track" }
        plays: { type: integer, description: Airings that have now been logged }
    AcceptedItems:
      type: object
      required: [accepted, refused]
      properties:
        accepted: { type: array, items: { $ref: "#/components/schemas/AcceptedItem" } }
        refused: { type: object, additionalProperties: { type: string }, description: "The reason, by item" }
