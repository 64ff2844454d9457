openapi: 3.1.0
info:
  title: Gridmoth results-service
  description: Stores and serves schedules.
  version: v1
security:
  - token: []
paths:
  /api/v1/schedules:
    get:
      operationId: listDays
      summary: The days of the systems that the caller may read
      parameters:
        - $ref: '#/components/parameters/onlySystem'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/to'
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: By system, then by date.
          content: {application/json: {schema: {$ref: '#/components/schemas/Days'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/schedules/stream:
    get:
      operationId: streamRevisions
      summary: Each revision as it is stored
      parameters:
        - $ref: '#/components/parameters/lastEventId'
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/onlySystem'
      responses:
        '200':
          description: Server-sent events, each with a summary as its data.
          content: {text/event-stream: {schema: {$ref: '#/components/schemas/Summary'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/schedules/{system}/{date}:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
    get:
      operationId: getSchedule
      summary: A day's newest revision
      parameters:
        - $ref: '#/components/parameters/format'
      responses:
        '200':
          description: A request whose If-None-Match has the ETag gets 304.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Revision'}}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/schedules/{system}/{date}/revisions:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
    get:
      operationId: listRevisions
      summary: A day's history
      parameters:
        - $ref: '#/components/parameters/after'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Oldest first.
          content: {application/json: {schema: {$ref: '#/components/schemas/History'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/schedules/{system}/{date}/revisions/{revision}:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
      - $ref: '#/components/parameters/revision'
    get:
      operationId: getRevision
      summary: One revision
      parameters:
        - $ref: '#/components/parameters/format'
      responses:
        '200':
          description: It never changes.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Revision'}}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/schedules/{system}/{date}/revisions/{revision}/case:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
      - $ref: '#/components/parameters/revision'
    get:
      operationId: getCase
      summary: The case that a revision solved
      responses:
        '200':
          description: It holds the periods after the frozen ones.
          content: {application/json: {schema: {$ref: 'schemas/case.schema.json'}}}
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
    revision:
      name: revision
      in: path
      required: true
      schema: {type: integer, format: int64, minimum: 1}
    onlySystem:
      name: system
      in: query
      description: Only this system.
      schema: {type: string}
    from:
      name: from
      in: query
      description: The first day.
      schema: {type: string, format: date}
    to:
      name: to
      in: query
      description: The last day.
      schema: {type: string, format: date}
    after:
      name: after
      in: query
      description: The `next` of the page before; for the stream, an event id.
      schema: {type: string}
    limit:
      name: limit
      in: query
      schema: {type: integer, minimum: 1, maximum: 10000, default: 1000}
    format:
      name: format
      in: query
      description: Overrides the Accept header.
      schema: {type: string, enum: [json, csv, xlsx]}
    lastEventId:
      name: Last-Event-ID
      in: header
      description: Resumes after this event. It overrides `after`.
      schema: {type: string}
  responses:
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
    Summary:
      type: object
      required: [system, date, revision, createdAt, asOf, start, timeZone, periodMinutes, frozenPeriods, status, totals, inputs, triggers, changes, cutShort, solver]
      properties:
        system: {type: string}
        date: {type: string, format: date}
        revision: {type: integer, format: int64}
        createdAt: {type: string, format: date-time}
        asOf: {type: string, format: date-time}
        start: {type: string, format: date-time}
        timeZone: {type: string}
        periodMinutes: {type: integer}
        frozenPeriods: {type: integer}
        status: {type: string, enum: [FEASIBLE, SHORTFALL]}
        totals: {type: object}
        shortfallMwh:
          type: object
          description: What a SHORTFALL consists of. Only summaries have it, and not those that release 0.1.0 stored.
          required: [unserved, surplus, reserve]
          properties:
            unserved: {type: number}
            surplus: {type: number}
            reserve: {type: number}
        inputs: {$ref: '#/components/schemas/Inputs'}
        triggers: {type: array, items: {$ref: '#/components/schemas/Trigger'}}
        changes: {oneOf: [{$ref: '#/components/schemas/Changes'}, {type: 'null'}]}
        cutShort: {type: boolean}
        solver: {type: object}
    Revision:
      allOf:
        - $ref: schemas/schedule.schema.json
        - $ref: '#/components/schemas/Summary'
      type: object
      required: [loadMw, heatDemandMw, renewableAvailableMw, fleetEnergyMwh]
      properties:
        loadMw: {type: array, items: {type: number}}
        heatDemandMw: {type: array, items: {type: number}}
        reserveRequiredMw: {type: array, items: {type: number}}
        startCostByPeriod: {type: array, items: {type: number}}
        starts:
          type: object
          description: For each unit that starts, 1 in the periods in which it does.
          additionalProperties: {type: array, items: {type: number, enum: [0, 1]}}
        renewableAvailableMw: {type: object, additionalProperties: {type: array, items: {type: number}}}
        fleetEnergyMwh: {type: object, additionalProperties: {type: array, items: {type: number}}}
        marketPricePerMwh:
          type: object
          description: Each market's price; null in a period in which the day did not have that market.
          additionalProperties: {type: array, items: {type: [number, 'null']}}
        marketSellPricePerMwh:
          type: object
          description: The same for sales, for the markets in which it differs.
          additionalProperties: {type: array, items: {type: [number, 'null']}}
        lineLimitMw:
          type: object
          description: The limit of each line and link that has one, after deratings; 0 is out of service, and null no limit.
          additionalProperties: {type: array, items: {type: [number, 'null']}}
        lookAhead: {$ref: '#/components/schemas/LookAhead'}
        outOfDate: {type: boolean, description: 'Present, with dayStatus, only if it is true.'}
        dayStatus: {$ref: '#/components/schemas/Obstacle'}
    LookAhead:
      type: object
      description: The solve of the open periods together with those after midnight. Absent for a day that was solved alone.
      required: [hours, basis, objective, lowerBound, gap]
      properties:
        hours: {type: number}
        basis: {type: string, enum: [inputs, repeated], description: 'The next day''s own inputs, or a copy of this day''s.'}
        objective: {type: number}
        lowerBound: {type: [number, 'null']}
        gap: {type: [number, 'null']}
    History:
      type: object
      required: [revisions, next]
      properties:
        revisions: {type: array, items: {$ref: '#/components/schemas/Summary'}}
        next: {type: [integer, 'null'], format: int64}
    Days:
      type: object
      required: [lastEventId, days, next]
      properties:
        lastEventId: {type: string}
        days: {type: array, items: {$ref: '#/components/schemas/Day'}}
        next: {type: [string, 'null']}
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
    Obstacle:
      type: object
      required: [state, detail, waitingFor, errors]
      properties:
        state: {type: string, enum: [WAITING, SOLVING, CURRENT, FAILED]}
        detail: {type: string}
        waitingFor: {type: array, items: {type: string, enum: [system, forecast, load]}}
        errors: {type: array, items: {$ref: '#/components/schemas/Fault'}}
    Trigger:
      type: object
      required: [input, version]
      properties:
        input: {type: string, enum: [system, telemetry, request, forecast, fleet, dayBefore, dayAfter]}
        id: {type: string}
        version: {type: integer, format: int64}
    Changes:
      type: object
      required: [cost, emission, loadMwh, renewableAvailableMwh]
      properties:
        cost: {type: number}
        startCost: {type: number}
        emission: {type: number}
        loadMwh: {type: number}
        renewableAvailableMwh: {type: number}
        boughtMwh: {type: number}
        soldMwh: {type: number}
        firstPeriod: {type: [integer, 'null']}
        movedMwh: {type: number}
        movedAssets: {type: integer}
        switchedUnits: {type: integer, description: The units that are on in other periods than before.}
        largest: {type: array, items: {type: object, properties: {id: {type: string}, movedMwh: {type: number}}}}
    Day:
      type: object
      required: [system, date, outOfDate, dayStatus, newest]
      properties:
        system: {type: string}
        date: {type: string, format: date}
        outOfDate: {type: boolean}
        dayStatus: {oneOf: [{$ref: '#/components/schemas/Obstacle'}, {type: 'null'}]}
        newest: {oneOf: [{$ref: '#/components/schemas/Summary'}, {type: 'null'}]}
