openapi: 3.1.0
info:
  title: Gridmoth dispatch-optimizer-service
  description: Takes systems and telemetry, and tells how each day stands.
  version: v1
security:
  - token: []
paths:
  /api/v1/systems:
    get:
      operationId: listSystems
      summary: The systems that the caller may read
      responses:
        '200':
          description: The systems.
          content: {application/json: {schema: {$ref: '#/components/schemas/Systems'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/systems/{system}:
    parameters:
      - $ref: '#/components/parameters/system'
    put:
      operationId: putSystem
      summary: Replaces a system
      parameters:
        - $ref: '#/components/parameters/asOf'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/System'}}}
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: getSystem
      summary: A system
      responses:
        '200':
          description: The ETag is its version.
          content: {application/json: {schema: {$ref: '#/components/schemas/System'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteSystem
      summary: Removes a system, whose days then wait until they expire
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/systems/{system}/telemetry:
    parameters:
      - $ref: '#/components/parameters/system'
    post:
      operationId: postTelemetry
      summary: Reports measured output, which units are on, and fleet energy
      parameters:
        - $ref: '#/components/parameters/asOf'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Telemetry'}}}
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/systems/{system}/days/{date}:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
    get:
      operationId: getDayStatus
      summary: What a day waits for, or why it failed
      responses:
        '200':
          description: It reflects every write that was answered before.
          content: {application/json: {schema: {$ref: '#/components/schemas/DayStatus'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/systems/{system}/days/{date}/solve:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
    post:
      operationId: solveDay
      summary: Solves a day again with its present inputs
      parameters:
        - $ref: '#/components/parameters/asOf'
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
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
    asOf:
      name: asOf
      in: query
      description: The instant that the write speaks for; by default now.
      schema: {type: string, format: date-time}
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
    System:
      type: object
      required: [system]
      properties:
        system: {$ref: 'schemas/case.schema.json#/$defs/system'}
        objective: {$ref: 'schemas/case.schema.json#/$defs/objective'}
        solver: {$ref: 'schemas/case.schema.json#/$defs/solver'}
    Systems:
      type: object
      required: [systems]
      properties:
        systems: {type: array, items: {$ref: '#/components/schemas/SystemVersion'}}
    Telemetry:
      type: object
      required: [at]
      properties:
        at: {type: string, format: date-time}
        powerMw: {type: object, additionalProperties: {type: number}}
        'on':
          type: object
          description: Whether each thermal unit is on. Without it, a unit's output tells.
          additionalProperties: {type: boolean}
        fleetEnergyMwh: {type: object, additionalProperties: {type: number}}
    DayStatus:
      type: object
      required: [system, date, state, detail, waitingFor, errors, warnings, revision, outOfDate, inputs, scheduledInputs]
      properties:
        system: {type: string}
        date: {type: string, format: date}
        state: {type: string, enum: [WAITING, SOLVING, CURRENT, FAILED]}
        detail: {type: string}
        waitingFor: {type: array, items: {type: string, enum: [system, forecast, load]}}
        errors: {type: array, items: {$ref: '#/components/schemas/Fault'}}
        warnings: {type: array, items: {$ref: '#/components/schemas/Fault'}}
        revision: {type: [integer, 'null'], format: int64}
        outOfDate: {type: boolean}
        inputs: {$ref: '#/components/schemas/Inputs'}
        scheduledInputs: {oneOf: [{$ref: '#/components/schemas/Inputs'}, {type: 'null'}]}
    Fault:
      type: object
      required: [field, message]
      properties:
        field: {type: string}
        message: {type: string}
    Inputs:
      type: object
      required: [system, forecast, fleets]
      properties:
        system: {type: [integer, 'null'], format: int64}
        forecast: {type: [integer, 'null'], format: int64}
        fleets: {type: object, additionalProperties: {type: integer, format: int64}}
        next:
          type: object
          description: The next day's versions that are in view. Absent for a day that is solved without them.
          required: [forecast, fleets]
          properties:
            forecast: {type: integer, format: int64}
            fleets: {type: object, additionalProperties: {type: integer, format: int64}}
    SystemVersion:
      type: object
      required: [system, version, timeZone, periodMinutes]
      properties:
        system: {type: string}
        version: {type: integer, format: int64}
        timeZone: {type: string}
        periodMinutes: {type: integer}
