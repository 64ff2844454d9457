openapi: 3.1.0
info:
  title: Gridmoth pev-aggregator-service
  description: Takes fleets and charging sessions, and serves each vehicle's plan.
  version: v1
security:
  - token: []
paths:
  /api/v1/fleets/{system}:
    parameters:
      - $ref: '#/components/parameters/system'
    get:
      operationId: listFleets
      summary: The fleets and their versions
      parameters:
        - $ref: '#/components/parameters/onlyDate'
      responses:
        '200':
          description: One row for each fleet and day.
          content: {application/json: {schema: {$ref: '#/components/schemas/Fleets'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/fleets/{system}/{fleet}/days/{date}:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/fleet'
      - $ref: '#/components/parameters/date'
    put:
      operationId: putFleet
      summary: Replaces a fleet for a day, by its limits or as a population
      parameters:
        - $ref: '#/components/parameters/asOf'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: 'schemas/case.schema.json#/$defs/fleet'}}}
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: getFleet
      summary: A fleet as published
      responses:
        '200':
          description: The ETag is its version.
          content: {application/json: {schema: {$ref: 'schemas/case.schema.json#/$defs/fleet'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteFleet
      summary: Takes a fleet out of a day
      parameters:
        - $ref: '#/components/parameters/asOf'
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/fleets/{system}/{fleet}/sessions:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/fleet'
    post:
      operationId: postSessions
      summary: Adds charging sessions, or replaces them by id
      parameters:
        - $ref: '#/components/parameters/asOf'
        - name: column
          in: query
          description: FIELD=HEADING, where a field stands in the file.
          schema: {type: array, items: {type: string}}
        - name: charger-kw
          in: query
          description: The power of the chargers that state none.
          schema: {type: number}
        - name: time-zone
          in: query
          description: Of the times that state no offset; by default the system's.
          schema: {type: string}
        - {name: date-order, in: query, schema: {type: string, enum: [dmy, mdy, ymd]}}
        - {name: decimal, in: query, schema: {type: string, enum: [point, comma]}}
        - {name: encoding, in: query, schema: {type: string}}
        - {name: sheet, in: query, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - $ref: '#/components/schemas/Session'
                - {type: array, items: {$ref: '#/components/schemas/Session'}}
          application/octet-stream:
            schema: {type: string, format: binary, description: 'CSV, TSV, xlsx or a JSON export.'}
      responses:
        '202':
          description: Kafka has the sound rows; the others are listed.
          content: {application/json: {schema: {$ref: '#/components/schemas/SessionReceipt'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: cancelSessions
      summary: Cancels sessions, passing over ids that are not known
      parameters:
        - {name: id, in: query, required: true, schema: {type: array, items: {type: string}}}
        - $ref: '#/components/parameters/asOf'
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/fleets/{system}/{fleet}/sessions/{session}:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/fleet'
      - $ref: '#/components/parameters/session'
    get:
      operationId: getSession
      summary: A session as it was read
      responses:
        '200':
          description: The ETag is the version of the write that last stated it.
          content: {application/json: {schema: {$ref: '#/components/schemas/Session'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: cancelSession
      summary: Cancels a session
      parameters:
        - $ref: '#/components/parameters/asOf'
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/fleets/{system}/{fleet}/days/{date}/plans:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/fleet'
      - $ref: '#/components/parameters/date'
    get:
      operationId: listPlans
      summary: The vehicles' plans for the newest revision that was split whole
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 1000}}
        - {name: after, in: query, description: The next of the page before., schema: {type: string}}
      responses:
        '200':
          description: A page, in the order of the sessions' ids.
          content: {application/json: {schema: {$ref: '#/components/schemas/Plans'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/fleets/{system}/{fleet}/days/{date}/plans/{session}:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/fleet'
      - $ref: '#/components/parameters/date'
      - $ref: '#/components/parameters/session'
    get:
      operationId: getPlan
      summary: One vehicle's plan, or its OCPP charging profile
      parameters:
        - {name: ocpp, in: query, schema: {type: string, enum: ['1.6', '2.0.1', '2.1']}}
        - {name: connector, in: query, schema: {type: integer, minimum: 1, default: 1}}
        - name: transaction
          in: query
          description: The running transaction. Without one, the profile is the connector's default for the stay.
          schema: {type: string}
      responses:
        '200':
          description: The ETag is the revision.
          content:
            application/json:
              schema:
                anyOf:
                  - allOf: [{$ref: '#/components/schemas/PlannedDay'}, {$ref: '#/components/schemas/Plan'}]
                  - {type: object, description: 'With ocpp, the payload of a SetChargingProfile request.'}
        default: {$ref: '#/components/responses/Problem'}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, bearerFormat: JWT}
  parameters:
    system:
      name: system
      in: path
      required: true
      schema: {type: string, pattern: '^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$'}
    date:
      name: date
      in: path
      required: true
      description: A calendar day in the system's time zone.
      schema: {type: string, format: date}
    fleet:
      name: fleet
      in: path
      required: true
      schema: {type: string}
    session:
      name: session
      in: path
      required: true
      schema: {type: string}
    asOf:
      name: asOf
      in: query
      description: The instant that the write speaks for; by default now.
      schema: {type: string, format: date-time}
    onlyDate:
      name: date
      in: query
      description: Only this day.
      schema: {type: string, format: date}
  responses:
    Accepted:
      description: Kafka has the write, or it changes nothing.
      content: {application/json: {schema: {$ref: '#/components/schemas/Accepted'}}}
    Problem:
      description: An RFC 9457 problem.
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
  schemas:
    Problem:
      type: object
      required: [title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        errors: {type: array, items: {$ref: '#/components/schemas/Fault'}}
    Accepted:
      type: object
      required: [version]
      properties:
        version: {type: integer, format: int64}
    Fleets:
      type: object
      required: [fleets]
      properties:
        fleets: {type: array, items: {$ref: '#/components/schemas/FleetVersion'}}
    Fault:
      type: object
      required: [field, message]
      properties:
        field: {type: string}
        message: {type: string}
    FleetVersion:
      type: object
      required: [id, date, version, sessions]
      properties:
        sessions: {type: boolean, description: 'Whether it is made of sessions, and so gets plans.'}
        id: {type: string}
        date: {type: string, format: date}
        version: {type: integer, format: int64}
    Session:
      type: object
      required: [id, arrival, departure, energyKwh, maxChargeKw]
      additionalProperties: false
      properties:
        id: {type: string, maxLength: 200}
        arrival: {type: string, format: date-time}
        departure: {type: string, format: date-time}
        energyKwh: {type: number, minimum: 0, description: What the battery must gain.}
        maxChargeKw: {type: number, exclusiveMinimum: 0}
        maxDischargeKw: {type: number, minimum: 0, default: 0}
        batteryKwh: {type: [number, 'null']}
        arrivalKwh: {type: [number, 'null']}
        minKwh: {type: number, minimum: 0, default: 0}
        chargeEfficiency: {type: number, minimum: 0.1, maximum: 1, default: 1}
        dischargeEfficiency: {type: number, minimum: 0.1, maximum: 1, default: 1}
        charger: {type: [string, 'null'], maxLength: 200}
        connector: {type: [integer, 'null'], minimum: 1}
        minChargeKw: {type: [number, 'null'], minimum: 0, description: The least power of a profile's steps.}
        phases: {type: [integer, 'null'], minimum: 1, maximum: 3}
    SessionReceipt:
      type: object
      required: [version, accepted, rejected, warnings]
      properties:
        version: {type: integer, format: int64}
        accepted: {type: integer}
        rejected:
          type: array
          items:
            type: object
            required: [line, index, id, reason]
            properties:
              line: {type: integer, description: From 1.}
              index: {type: integer, description: 'Among the sessions, from 0.'}
              id: {type: string}
              reason: {type: string}
        warnings: {type: array, items: {type: string}}
    PlannedDay:
      type: object
      required: [revision, start, periodMinutes]
      properties:
        revision: {type: integer, format: int64}
        start: {type: string, format: date-time}
        periodMinutes: {type: integer}
    Plan:
      type: object
      required: [session, arrival, departure, kw, shortKwh]
      properties:
        session: {type: string}
        arrival: {type: string, format: date-time}
        departure: {type: string, format: date-time}
        kw: {type: array, items: {type: number}, description: The mean in each period; negative is discharge.}
        shortKwh: {type: number, description: What the battery will lack at departure.}
    Plans:
      allOf:
        - $ref: '#/components/schemas/PlannedDay'
        - type: object
          required: [plans, next]
          properties:
            plans: {type: array, items: {$ref: '#/components/schemas/Plan'}}
            next: {type: [string, 'null']}
