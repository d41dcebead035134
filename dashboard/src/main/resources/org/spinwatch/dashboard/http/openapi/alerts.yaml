paths:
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
    patch:
      operationId: editSubscription
      summary: Change a subscription, which keeps its secret and the alerts that are waiting
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/SubscriptionChange" } } }
      responses:
        "200":
          description: Changed
          content: { application/json: { schema: { $ref: "#/components/schemas/CreatedSubscription" } } }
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
  /api/v1/subscription-preview:
    post:
      operationId: previewRule
      summary: What is doubtful about a rule, and how many of last week's events would have passed. Stores nothing.
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/Rule" } } }
      responses:
        "200":
          description: The advice
          content: { application/json: { schema: { $ref: "#/components/schemas/RulePreview" } } }
        default: { $ref: "#/components/responses/Problem" }
  /api/v1/subscription-warnings:
    get:
      operationId: listSubscriptionWarnings
      summary: The subscriptions with values that match nothing, or filters that contradict each other
      responses:
        "200":
          description: Only those with warnings
          content: { application/json: { schema: { $ref: "#/components/schemas/SubscriptionWarnings" } } }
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
  schemas:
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
        stationTags: { type: array, items: { type: string } }
        countries: { type: array, items: { type: string }, description: Of the stations }
        report: { oneOf: [{ $ref: "#/components/schemas/MailedReport" }, { type: "null" }] }
    MailedReport:
      type: object
      description: E-mailed after each period. The fields from format on are the parameters of /report.
      required: [every, zone]
      properties:
        every: { enum: [week, month] }
        zone: { type: string }
        format: { type: [string, "null"] }
        layout: { type: [string, "null"] }
        kind: { type: [string, "null"] }
        service: { type: [string, "null"] }
        category: { type: [string, "null"] }
        channel: { type: [string, "null"] }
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
    SubscriptionChange:
      type: object
      properties:
        target:
          type: object
          description: Any fields of a Target. The others stay, unless the kind changes.
        rule: { $ref: "#/components/schemas/Rule", description: Replaces the whole rule }
    LastWeek:
      type: object
      required: [since, events, passed]
      properties:
        since: { type: string, format: date-time, description: A week ago or later if there were too many events }
        events: { type: integer }
        passed: { type: integer, description: "Those that would have been sent, counted or reported" }
    RulePreview:
      type: object
      required: [warnings, lastWeek]
      properties:
        warnings: { type: array, items: { type: string } }
        lastWeek: { $ref: "#/components/schemas/LastWeek" }
    SubscriptionWarnings:
      type: object
      required: [subscriptions]
      properties:
        subscriptions:
          type: array
          items:
            type: object
            required: [subscription, warnings]
            properties:
              subscription: { type: string }
              warnings: { type: array, items: { type: string } }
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
        from: { type: [string, "null"], description: The sender of e-mail }
        to: { type: array, items: { type: string }, description: The recipients of e-mail }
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
        secret:
          { type: [string, "null"], description: A webhook's signing secret. Only the answer that makes it has it }
        warnings: { type: array, items: { type: string } }
        lastWeek: { $ref: "#/components/schemas/LastWeek" }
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
