openapi: 3.1.0
info:
  title: Gridmoth forecast-service
  description: Takes forecasts, whole or in parts.
  version: v1
security:
  - token: []
paths:
  /api/v1/forecasts/{system}/{date}:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
    put:
      operationId: putForecast
      summary: Replaces a day's forecast
      parameters:
        - $ref: '#/components/parameters/asOf'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: 'schemas/case.schema.json#/$defs/forecast'}}}
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: getForecast
      summary: A day's forecast, with its parts applied
      responses:
        '200':
          description: The ETag is its version.
          content: {application/json: {schema: {$ref: 'schemas/case.schema.json#/$defs/forecast'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/forecasts/{system}/{date}/availability/{unit}:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
      - $ref: '#/components/parameters/unit'
    put:
      operationId: putAvailability
      summary: Reports the outage or derating of one unit, line or link
      parameters:
        - $ref: '#/components/parameters/asOf'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Availability'}}}
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/forecasts/{system}/{date}/must-run/{unit}:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
      - $ref: '#/components/parameters/unit'
    put:
      operationId: putMustRun
      summary: Says in which periods one unit has to be on
      parameters:
        - $ref: '#/components/parameters/asOf'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/MustRun'}}}
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/forecasts/{system}/{date}/load:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
    put:
      operationId: putLoad
      summary: Revises a day's load
      parameters:
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/column'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/stamps'
        - $ref: '#/components/parameters/valueUnit'
        - $ref: '#/components/parameters/fill'
        - $ref: '#/components/parameters/negative'
        - $ref: '#/components/parameters/file-time-zone'
        - $ref: '#/components/parameters/time-column'
        - $ref: '#/components/parameters/date-order'
        - $ref: '#/components/parameters/decimal'
        - $ref: '#/components/parameters/encoding'
        - $ref: '#/components/parameters/sheet'
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
          application/json: {schema: {type: object, required: [loadMw], properties: {loadMw: {$ref: 'schemas/case.schema.json#/$defs/series'}}}}
      responses:
        '202': {$ref: '#/components/responses/Revised'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/forecasts/{system}/{date}/heat:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
    put:
      operationId: putHeat
      summary: Revises a day's heat demand
      parameters:
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/column'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/stamps'
        - $ref: '#/components/parameters/valueUnit'
        - $ref: '#/components/parameters/fill'
        - $ref: '#/components/parameters/negative'
        - $ref: '#/components/parameters/file-time-zone'
        - $ref: '#/components/parameters/time-column'
        - $ref: '#/components/parameters/date-order'
        - $ref: '#/components/parameters/decimal'
        - $ref: '#/components/parameters/encoding'
        - $ref: '#/components/parameters/sheet'
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
          application/json: {schema: {type: object, required: [heatMw], properties: {heatMw: {$ref: 'schemas/case.schema.json#/$defs/series'}}}}
      responses:
        '202': {$ref: '#/components/responses/Revised'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/forecasts/{system}/{date}/reserve:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
    put:
      operationId: putReserve
      summary: Revises a day's spinning reserve requirement
      parameters:
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/column'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/stamps'
        - $ref: '#/components/parameters/valueUnit'
        - $ref: '#/components/parameters/fill'
        - $ref: '#/components/parameters/negative'
        - $ref: '#/components/parameters/file-time-zone'
        - $ref: '#/components/parameters/time-column'
        - $ref: '#/components/parameters/date-order'
        - $ref: '#/components/parameters/decimal'
        - $ref: '#/components/parameters/encoding'
        - $ref: '#/components/parameters/sheet'
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
          application/json: {schema: {type: object, required: [reserveMw], properties: {reserveMw: {$ref: 'schemas/case.schema.json#/$defs/series'}}}}
      responses:
        '202': {$ref: '#/components/responses/Revised'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/forecasts/{system}/{date}/renewables/{id}:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
      - {name: id, in: path, required: true, schema: {type: string}}
    put:
      operationId: putRenewable
      summary: Adds or revises one renewable plant
      parameters:
        - $ref: '#/components/parameters/bus'
        - $ref: '#/components/parameters/asOf'
        - $ref: '#/components/parameters/column'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/stamps'
        - $ref: '#/components/parameters/valueUnit'
        - $ref: '#/components/parameters/fill'
        - $ref: '#/components/parameters/negative'
        - $ref: '#/components/parameters/file-time-zone'
        - $ref: '#/components/parameters/time-column'
        - $ref: '#/components/parameters/date-order'
        - $ref: '#/components/parameters/decimal'
        - $ref: '#/components/parameters/encoding'
        - $ref: '#/components/parameters/sheet'
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
          application/json: {schema: {$ref: 'schemas/case.schema.json#/$defs/renewable'}}
      responses:
        '202': {$ref: '#/components/responses/Revised'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/forecasts/{system}/{date}/markets/{id}:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
      - {name: id, in: path, required: true, schema: {type: string}}
    put:
      operationId: putMarket
      summary: Adds or revises one market
      description: A market as JSON replaces the one of its id. A file of prices keeps whatever its parameters leave out.
      parameters:
        - $ref: '#/components/parameters/asOf'
        - {name: days, in: query, description: 'How many days to write from this one on, up to 31, or all that the file has whole.', schema: {type: string, pattern: '^([0-9]+|all)$', default: '1'}}
        - {name: max-buy-mw, in: query, description: 'By default, no limit.', schema: {type: number, minimum: 0}}
        - {name: max-sell-mw, in: query, description: 'By default, 0.', schema: {type: number, minimum: 0}}
        - {name: sell-column, in: query, description: 'The column of the selling prices.', schema: {type: string}}
        - {name: sell-price-per-mwh, in: query, description: 'One selling price for all periods.', schema: {type: number}}
        - {name: emission-per-mwh, in: query, description: 'Of purchases.', schema: {type: number}}
        - $ref: '#/components/parameters/bus'
        - $ref: '#/components/parameters/column'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/stamps'
        - $ref: '#/components/parameters/valueUnit'
        - $ref: '#/components/parameters/fill'
        - $ref: '#/components/parameters/file-time-zone'
        - $ref: '#/components/parameters/time-column'
        - $ref: '#/components/parameters/date-order'
        - $ref: '#/components/parameters/decimal'
        - $ref: '#/components/parameters/encoding'
        - $ref: '#/components/parameters/sheet'
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
          application/json: {schema: {$ref: 'schemas/case.schema.json#/$defs/market'}}
      responses:
        '202':
          description: Kafka has the writes, or they change nothing.
          content: {application/json: {schema: {$ref: '#/components/schemas/MarketRevised'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: getMarket
      summary: One market of a day
      responses:
        '200':
          description: The ETag is the forecast's version.
          content: {application/json: {schema: {$ref: 'schemas/case.schema.json#/$defs/market'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteMarket
      summary: Takes one market out of a day
      parameters:
        - $ref: '#/components/parameters/asOf'
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/forecasts/{system}/{date}/uncertainty:
    parameters:
      - $ref: '#/components/parameters/system'
      - $ref: '#/components/parameters/date'
    put:
      operationId: putUncertainty
      summary: Has the day's scenarios drawn from its load and renewables
      parameters:
        - $ref: '#/components/parameters/asOf'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: 'schemas/case.schema.json#/$defs/uncertainty'}}}
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/forecasts/import:
    post:
      operationId: importCase
      summary: Turns a table of units, a MATPOWER case, a pglib-uc instance or a case file into a case
      parameters:
        - {name: name, in: query, description: 'The name of the file.', schema: {type: string}}
        - {name: a, in: query, description: 'What column a of a, b and c is in the cost.', schema: {enum: [quadratic, constant]}}
        - {name: map, in: query, description: 'What a column means, as COLUMN=FIELD.', schema: {type: array, items: {type: string}}}
        - {name: load, in: query, description: 'The MW of each hour, between commas.', schema: {type: string}}
        - {name: network, in: query, description: 'Whether to keep the buses and lines of a MATPOWER case.', schema: {type: boolean, default: false}}
        - {name: commit, in: query, description: 'Whether the units of a table or a MATPOWER case may be switched on and off.', schema: {type: boolean, default: false}}
        - $ref: '#/components/parameters/decimal'
        - $ref: '#/components/parameters/encoding'
        - $ref: '#/components/parameters/sheet'
      requestBody:
        required: true
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        '200':
          description: Nothing is stored.
          content: {application/json: {schema: {$ref: '#/components/schemas/Imported'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/forecasts/preview:
    post:
      operationId: previewSeries
      summary: Shows a file's columns, first rows and dates
      parameters:
        - {name: time-zone, in: query, description: 'The zone in which to count days; by default UTC.', schema: {type: string}}
        - $ref: '#/components/parameters/file-time-zone'
        - $ref: '#/components/parameters/time-column'
        - $ref: '#/components/parameters/date-order'
        - $ref: '#/components/parameters/encoding'
        - $ref: '#/components/parameters/sheet'
      requestBody:
        required: true
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        '200':
          description: Nothing is stored.
          content: {application/json: {schema: {$ref: '#/components/schemas/Preview'}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/forecasts/series:
    post:
      operationId: readSeries
      summary: Reads one local day of power, or days of prices, from a file
      parameters:
        - {name: date, in: query, required: true, description: 'The day.', schema: {type: string, format: date}}
        - {name: time-zone, in: query, required: true, description: 'The IANA time zone of the day.', schema: {type: string}}
        - {name: prices, in: query, description: 'Whether the values are prices; by default, if the file or the unit says so.', schema: {type: boolean}}
        - {name: days, in: query, description: 'How many days of prices to read.', schema: {type: integer, minimum: 1, maximum: 31, default: 1}}
        - {name: period-minutes, in: query, description: 'By default, that of the file.', schema: {enum: [5, 10, 15, 30, 60]}}
        - $ref: '#/components/parameters/column'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/stamps'
        - $ref: '#/components/parameters/valueUnit'
        - $ref: '#/components/parameters/fill'
        - $ref: '#/components/parameters/negative'
        - $ref: '#/components/parameters/file-time-zone'
        - $ref: '#/components/parameters/time-column'
        - $ref: '#/components/parameters/date-order'
        - $ref: '#/components/parameters/decimal'
        - $ref: '#/components/parameters/encoding'
        - $ref: '#/components/parameters/sheet'
      requestBody:
        required: true
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        '200':
          description: Nothing is stored.
          content: {application/json: {schema: {$ref: 'schemas/series.schema.json'}}}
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
    unit:
      name: unit
      in: path
      required: true
      schema: {type: string}
    asOf:
      name: asOf
      in: query
      description: The instant that the write speaks for; by default now.
      schema: {type: string, format: date-time}
    bus:
      {name: bus, in: query, description: 'With a file: the bus. By default, the one that it had.', schema: {type: string}}
    column:
      {name: column, in: query, description: 'The column of values: its heading, or #N for the Nth. In XML, the psrType or quantity.', schema: {type: string}}
    where:
      {name: where, in: query, description: 'Read only the rows with COLUMN=VALUE.', schema: {type: array, items: {type: string}}}
    stamps:
      {name: stamps, in: query, description: 'Which end of its interval a time marks.', schema: {enum: [start, end]}}
    valueUnit:
      {name: unit, in: query, description: 'W, kW, MW, GW or GJ/h; or Wh, kWh, MWh, GWh or GJ per interval. Of prices, as in EUR/MWh or ct/kWh.', schema: {type: string}}
    fill:
      {name: fill, in: query, description: 'How to fill gaps, which are otherwise refused.', schema: {enum: [linear, previous, zero]}}
    negative:
      {name: negative, in: query, description: 'By default, negative values become zero if all are small.', schema: {enum: [keep, zero]}}
    file-time-zone:
      {name: file-time-zone, in: query, description: 'The clock of times without an offset.', schema: {type: string}}
    time-column:
      {name: time-column, in: query, description: 'The columns of the date and the time.', schema: {type: array, items: {type: string}}}
    date-order:
      {name: date-order, in: query, description: 'The order of day, month and year.', schema: {enum: [dmy, mdy, ymd]}}
    decimal:
      {name: decimal, in: query, description: 'The decimal mark.', schema: {enum: [point, comma]}}
    encoding:
      {name: encoding, in: query, description: 'A code page, such as windows-1250.', schema: {type: string}}
    sheet:
      {name: sheet, in: query, description: 'The sheet of a workbook.', schema: {type: string}}
  responses:
    Revised:
      description: Kafka has the write, or it changes nothing. The warnings say what was assumed.
      content: {application/json: {schema: {$ref: '#/components/schemas/Revised'}}}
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
    Revised:
      type: object
      required: [version, warnings]
      properties:
        version: {type: integer, format: int64}
        warnings: {type: array, items: {type: string}}
    MarketRevised:
      type: object
      required: [version, currency, dates, warnings]
      properties:
        version: {type: integer, format: int64, description: Of the day in the address.}
        currency: {type: [string, 'null'], description: As the file names it. Prices are never converted between currencies.}
        dates: {type: array, items: {type: string, format: date}}
        warnings: {type: array, items: {type: string}}
    Imported:
      type: object
      required: [kind, placeholderLoad, notes, case]
      properties:
        kind: {enum: [case, matpower, pglib, table]}
        placeholderLoad: {type: boolean}
        notes: {type: array, items: {type: string}}
        case: {$ref: 'schemas/case.schema.json'}
    Preview:
      type: object
      required: [sheets, sheet, columns, rows, firstDate, lastDate, warnings]
      properties:
        sheets: {type: array, items: {type: string}}
        sheet: {type: [string, 'null']}
        columns:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              kind: {enum: [time, number, text, empty]}
              unit: {type: [string, 'null']}
              prices: {type: boolean}
        rows: {type: array, items: {type: array, items: {type: string}}}
        firstDate: {type: [string, 'null'], format: date}
        lastDate: {type: [string, 'null'], format: date}
        warnings: {type: array, items: {type: string}}
    Availability:
      type: object
      required: [availableMw]
      properties:
        availableMw: {$ref: 'schemas/case.schema.json#/$defs/series'}
    MustRun:
      type: object
      required: [mustRun]
      properties:
        mustRun: {$ref: 'schemas/case.schema.json#/$defs/series'}
    Fault:
      type: object
      required: [field, message]
      properties:
        field: {type: string}
        message: {type: string}
