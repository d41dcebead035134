paths:
  /api/v1/layouts:
    get:
      operationId: listLayouts
      summary: The saved report layouts, and what a column can hold
      responses:
        "200":
          description: The layouts, by name
          content: { application/json: { schema: { $ref: "#/components/schemas/LayoutList" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/layouts/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getLayout
      summary: The layout of this name, in any case
      responses:
        "200":
          description: The layout
          content: { application/json: { schema: { $ref: "#/components/schemas/Layout" } } }
        default: { $ref: "#/components/responses/Problem" }
    put:
      operationId: putLayout
      summary: Save a layout, in place of any of its name
      parameters:
        - name: If-None-Match
          in: header
          description: Refuse with 412 to replace a layout
          schema: { const: "*" }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/LayoutChange" } } }
      responses:
        "200":
          description: Replaced
          content: { application/json: { schema: { $ref: "#/components/schemas/Layout" } } }
        "201":
          description: Added
          content: { application/json: { schema: { $ref: "#/components/schemas/Layout" } } }
        default: { $ref: "#/components/responses/Problem" }
    delete:
      operationId: removeLayout
      summary: Remove a layout
      responses:
        "204": { description: Removed }
        default: { $ref: "#/components/responses/Problem" }

components:
  schemas:
    LayoutColumn:
      type: object
      required: [field]
      properties:
        field: { type: string, description: One of the fields that the list of layouts names }
        heading: { type: string, description: By default the field's usual one }
        text: { type: string, description: What every row holds if the field is text }
    LayoutField:
      type: object
      required: [field, heading, rows]
      properties:
        field: { type: string }
        heading: { type: string }
        rows: { type: array, items: { enum: [play, track] }, description: The kinds of rows that have it }
    LayoutChange:
      type: object
      required: [columns]
      properties:
        columns: { type: array, items: { $ref: "#/components/schemas/LayoutColumn" }, minItems: 1, maxItems: 100 }
        rows: { enum: [play, track], default: play }
        dateFormat: { type: string, default: YYYY-MM-DD }
        timeFormat: { type: string, default: "hh:mm:ss" }
        lengthFormat: { type: string, default: "m:ss" }
        delimiter: { type: string, default: "," }
        encoding: { type: string, default: utf-8-bom }
        header: { type: boolean, default: true }
        musicOnly: { type: boolean, default: false }
        stationTime: { type: boolean, default: false, description: Each play in its station's own time zone }
    Layout:
      type: object
      required:
        [
          name,
          columns,
          rows,
          dateFormat,
          timeFormat,
          lengthFormat,
          delimiter,
          encoding,
          header,
          musicOnly,
          stationTime,
          example,
        ]
      properties:
        name: { type: string }
        columns: { type: array, items: { $ref: "#/components/schemas/LayoutColumn" } }
        rows: { enum: [play, track] }
        dateFormat: { type: string }
        timeFormat: { type: string }
        lengthFormat: { type: string }
        delimiter: { type: string }
        encoding: { type: string }
        header: { type: boolean }
        musicOnly: { type: boolean }
        stationTime: { type: boolean }
        example: { type: array, items: { type: string }, description: The lines for one made-up play }
    LayoutList:
      type: object
      required: [layouts, fields]
      properties:
        layouts: { type: array, items: { $ref: "#/components/schemas/Layout" } }
        fields: { type: array, items: { $ref: "#/components/schemas/LayoutField" } }
