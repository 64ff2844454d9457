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
  /api/v1/fleets/{system}/{fleet}:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/fleet'
    put:
      operationId: putSettings
      summary: Replaces the settings of a fleet of sessions, for every day that is not over
      parameters:
        - $ref: '#/components/parameters/asOf'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Settings'}}}
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: getSettings
      summary: The settings of a fleet of sessions
      responses:
        '200':
          description: The ETag is their version, which is 0 if they were never written.
          content: {application/json: {schema: {$ref: '#/components/schemas/Settings'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/fleets/{system}/{fleet}/readings:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/fleet'
    post:
      operationId: postReadings
      summary: Corrects plans by what vehicles or chargers have measured
      parameters:
        - $ref: '#/components/parameters/asOf'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - $ref: '#/components/schemas/Reading'
                - {type: array, items: {$ref: '#/components/schemas/Reading'}}
      responses:
        '202':
          description: Kafka has the sound readings; the others are listed.
          content: {application/json: {schema: {$ref: '#/components/schemas/ReadingReceipt'}}}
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
    get:
      operationId: listSessions
      summary: Lists and searches the sessions
      parameters:
        - $ref: '#/components/parameters/onlyDate'
        - $ref: '#/components/parameters/search'
        - $ref: '#/components/parameters/charger'
        - $ref: '#/components/parameters/short'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/after'
      responses:
        '200':
          description: A page, in the order of the ids.
          content: {application/json: {schema: {$ref: '#/components/schemas/Sessions'}}}
        default: {$ref: '#/components/responses/Problem'}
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
        - {name: connection-kw, in: query, description: Changes the setting connectionKw., schema: {type: number}}
        - name: discharge-cost-per-mwh
          in: query
          description: Changes the setting dischargeCostPerMwh.
          schema: {type: number}
        - {name: bus, in: query, description: Changes the setting bus., schema: {type: string}}
        - {name: max-steps, in: query, description: Changes the setting maxSteps., schema: {type: integer}}
        - {name: min-charge-kw, in: query, description: For the sessions that state none., schema: {type: number}}
        - {name: phases, in: query, description: For the sessions that state none., schema: {type: integer}}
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
        - $ref: '#/components/parameters/search'
        - $ref: '#/components/parameters/charger'
        - $ref: '#/components/parameters/short'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/after'
        - {name: format, in: query, description: Overrides Accept., schema: {type: string, enum: [json, csv]}}
      responses:
        '200':
          description: A page, in the order of the sessions' ids.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Plans'}}
            text/csv: {schema: {type: string, description: 'Every plan that matches, whatever limit and after say.'}}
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
        - name: connector
          in: query
          description: By default the session's own, or else 1.
          schema: {type: integer, minimum: 1}
        - name: max-steps
          in: query
          description: By default the fleet's maxSteps.
          schema: {type: integer, minimum: 2, maximum: 1024}
        - name: whole-stay
          in: query
          description: Whether the profile runs on past midnight. By default it does while the next day has no plan.
          schema: {type: boolean}
        - {name: max-stack-level, in: query, schema: {type: integer, minimum: 0}}
        - name: transaction
          in: query
          description: The running transaction. Without one, the profile is the connector's default for the stay.
          schema: {type: string}
      responses:
        '200':
          description: The ETag is the revision.
          headers:
            Gridmoth-Warning: {description: What the sender of a profile should know; repeatable., schema: {type: string}}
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
    search:
      name: search
      in: query
      description: A part of the session's id or of its charger's, in any letter case.
      schema: {type: string}
    charger:
      name: charger
      in: query
      description: Only the sessions at this charger.
      schema: {type: string}
    short:
      name: short
      in: query
      description: Only the sessions whose plan falls short, or only those whose plan does not.
      schema: {type: boolean}
    limit:
      name: limit
      in: query
      schema: {type: integer, minimum: 1, maximum: 10000, default: 1000}
    after:
      name: after
      in: query
      description: The next of the page before.
      schema: {type: string}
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
    Settings:
      type: object
      additionalProperties: false
      properties:
        connectionKw: {type: number, minimum: 0, description: The most that the vehicles draw or give back together.}
        dischargeCostPerMwh: {type: number, minimum: 0, default: 0, description: Battery wear.}
        bus: {type: string, description: Required if the system has a network.}
        minChargeKw: {type: number, minimum: 0, description: For the sessions that state neither it nor phases.}
        phases: {type: integer, minimum: 1, maximum: 3, description: For the sessions that state none.}
        maxSteps: {type: integer, minimum: 2, maximum: 1024, description: The most steps in a charger's profile.}
    Reading:
      type: object
      description: Has one of socKwh, socPercent and meterKwh.
      required: [session]
      additionalProperties: false
      properties:
        session: {type: string}
        at: {type: string, format: date-time, description: By default the write's asOf.}
        socKwh: {type: number, minimum: 0, description: The energy in the battery.}
        socPercent: {type: number, minimum: 0, maximum: 100}
        meterKwh: {type: number, minimum: 0, description: Drawn from the grid since arrival.}
        returnedKwh: {type: number, minimum: 0, default: 0, description: Given to the grid since arrival.}
    ReadingReceipt:
      type: object
      required: [version, accepted, rejected, warnings]
      properties:
        version: {type: integer, format: int64}
        accepted: {type: integer}
        rejected:
          type: array
          items:
            type: object
            required: [index, session, reason]
            properties:
              index: {type: integer, description: From 0.}
              session: {type: string}
              reason: {type: string}
        warnings: {type: array, items: {type: string}}
    Sessions:
      type: object
      required: [sessions, total, next]
      properties:
        sessions:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/Session'
              - type: object
                properties:
                  shortKwh: {type: [number, 'null'], description: From its last plan; null if it has none.}
        total: {type: integer, description: On all pages.}
        next: {type: [string, 'null']}
    Session:
      type: object
      required: [id, arrival, departure, energyKwh, maxChargeKw]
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
        shortKwh: {type: number, description: What the battery will lack at departure. It does not add up over days.}
        gainedKwh: {type: number, description: From arrival to the day's end.}
        cost: {type: number, description: Of the day's energy and wear.}
        saving: {type: number, description: 'On this day, against charging from arrival.'}
        socKwh: {type: array, items: {type: number}, description: At each period's end; needs arrivalKwh.}
        socPercent: {type: number, description: At departure or the day's end; needs batteryKwh too.}
        aheadKw: {type: array, items: {type: number}, description: Expected in the periods after midnight.}
        aheadCost: {type: number}
        aheadSaving: {type: number}
    Plans:
      allOf:
        - $ref: '#/components/schemas/PlannedDay'
        - type: object
          required: [plans, total, next, excessKw, warnings]
          properties:
            plans: {type: array, items: {$ref: '#/components/schemas/Plan'}}
            total: {type: integer, description: On all pages.}
            next: {type: [string, 'null']}
            excessKw:
              type: array
              items: {type: number}
              description: By how much all the day's plans exceed the revision's fleetMw; 0 but in frozen periods.
            warnings: {type: array, items: {type: string}}
