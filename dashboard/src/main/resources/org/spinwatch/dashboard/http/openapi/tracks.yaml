paths:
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
      summary: Add an audio or video file or a zip of them, or apply a manifest; up to 1 GiB
      description: >-
        The body is the file itself. Metadata in the query takes precedence over the file's tags.
        A name that ends in .csv, .tsv, .txt or .xlsx is a manifest, whose rows edit the tracks that they fit.
        Files and rows at fault are named in the warnings; if nothing is left, the answer is 400.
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
        - name: encoding
          in: query
          description: The code page of text that is not Unicode, such as windows-1251. By default it is guessed
          schema: { type: string }
        - { name: title, in: query, schema: { type: string } }
        - { name: artist, in: query, schema: { type: string } }
        - { name: album, in: query, schema: { type: string } }
        - { name: label, in: query, schema: { type: string } }
        - { name: isrc, in: query, schema: { type: string } }
        - { name: owner, in: query, schema: { type: string } }
        - { name: kind, in: query, schema: { type: string } }
        - { name: composer, in: query, schema: { type: string } }
        - { name: publisher, in: query, schema: { type: string } }
        - { name: iswc, in: query, schema: { type: string } }
        - { name: cart, in: query, schema: { type: string } }
        - { name: cut, in: query, schema: { type: string } }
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

components:
  schemas:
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
        composer: { type: [string, "null"] }
        publisher: { type: [string, "null"], description: Who publishes the composition }
        iswc: { type: [string, "null"], description: T and ten digits }
        cart: { type: [string, "null"], description: The number or code under which a playout system keeps it }
        cut: { type: [string, "null"], description: Which of the cart's recordings it is }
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
        composer: { type: [string, "null"] }
        publisher: { type: [string, "null"] }
        iswc: { type: [string, "null"] }
        cart: { type: [string, "null"] }
        cut: { type: [string, "null"] }
    TrackPage:
      type: object
      required: [tracks, total, next, outdated, outdatedTotal]
      properties:
        tracks: { type: array, items: { $ref: "#/components/schemas/Track" } }
        total: { type: integer }
        next: { type: [string, "null"] }
        outdated:
          type: array
          items: { type: string }
          description: The ids on this page of the tracks that would be found in more audio if they were added again
        outdatedTotal: { type: integer, description: How many such tracks the whole catalogue has }
    Upload:
      type: object
      required: [track, warnings, tracks]
      properties:
        track: { $ref: "#/components/schemas/Track" }
        tracks:
          type: array
          description: All that were added or edited, of which track is the first
          items: { $ref: "#/components/schemas/Track" }
        warnings: { type: array, items: { type: string } }
