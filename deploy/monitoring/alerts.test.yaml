# promtool's tests of alerts.yaml. The clock starts at 0, and series have one value a minute.
rule_files: [alerts.rules.yaml]
evaluation_interval: 1m
tests:
  - name: a missing schedule matters from six hours before its day until one is made
    interval: 1m
    input_series:
      - {series: 'gridmoth_schedule_revision{system="north", day="tomorrow"}', values: 0x79 1x20}
      - {series: 'gridmoth_day_start_timestamp_seconds{system="north", day="tomorrow"}', values: 25200x100}
      - {series: 'gridmoth_schedule_revision{system="north", day="today"}', values: 4x100}
      - {series: 'gridmoth_day_start_timestamp_seconds{system="north", day="today"}', values: -61200x100}
    alert_rule_test:
      - {alertname: GridmothNoSchedule, eval_time: 59m, exp_alerts: []}
      - alertname: GridmothNoSchedule
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: critical, system: north, day: tomorrow}
            exp_annotations:
              summary: north has no schedule for tomorrow.
              action: GET /api/v1/systems/north/days/DATE says what the day waits for, or why it failed.
      - {alertname: GridmothNoSchedule, eval_time: 81m, exp_alerts: []}

  - name: a shortfall counts once though two replicas report it, not in a study, and not when it is over
    interval: 1m
    input_series:
      - {series: 'gridmoth_schedule_shortfall_joules{system="north", day="today", carrier="power", instance="a"}', values: 180000000000x70}
      - {series: 'gridmoth_schedule_shortfall_joules{system="north", day="today", carrier="heat", instance="a"}', values: 9000000000x70}
      - {series: 'gridmoth_schedule_shortfall_joules{system="north", day="today", carrier="power", instance="b"}', values: 180000000000x70}
      - {series: 'gridmoth_schedule_shortfall_end_timestamp_seconds{system="north", day="today"}', values: 3600x70}
      - {series: 'gridmoth_schedule_shortfall_joules{system="study", day="newest"}', values: 180000000000x70}
      - {series: 'gridmoth_schedule_shortfall_end_timestamp_seconds{system="study", day="newest"}', values: 3600x70}
    alert_rule_test:
      - alertname: GridmothShortfall
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, system: north, day: today}
            exp_annotations:
              summary: north misses its demand by 52.5 MWh today.
              action: The schedule's findings name the periods and the limits. Make a unit available, let one stop, or correct the forecast.
      - {alertname: GridmothShortfall, eval_time: 61m, exp_alerts: []}

  - name: congestion is reported until its last period is over, and a system without any is not
    interval: 1m
    input_series:
      - {series: 'gridmoth_schedule_price_spread{system="north", day="today"}', values: 50x70}
      - {series: 'gridmoth_schedule_congestion_end_timestamp_seconds{system="north", day="today"}', values: 3600x70}
      - {series: 'gridmoth_schedule_price_spread{system="south", day="today"}', values: 0x70}
      - {series: 'gridmoth_schedule_congestion_end_timestamp_seconds{system="south", day="today"}', values: 0x70}
    alert_rule_test:
      - alertname: GridmothCongestion
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: info, system: north, day: today}
            exp_annotations:
              summary: Lines limit north today; prices at its buses differ by up to 50.00.
              action: The schedule keeps every limit. Its findings name the lines and the outages that bind, and what each costs.
      - {alertname: GridmothCongestion, eval_time: 61m, exp_alerts: []}

  - name: lacking reserve warns until its last period is over, and reserve that is held does not
    interval: 1m
    input_series:
      - {series: 'gridmoth_schedule_reserve_watts{system="north", day="today", kind="lacking"}', values: 8000000x70}
      - {series: 'gridmoth_schedule_reserve_watts{system="north", day="today", kind="held"}', values: 12000000x70}
      - {series: 'gridmoth_schedule_reserve_shortfall_end_timestamp_seconds{system="north", day="today"}', values: 3600x70}
      - {series: 'gridmoth_schedule_reserve_watts{system="south", day="today", kind="lacking"}', values: 0x70}
      - {series: 'gridmoth_schedule_reserve_shortfall_end_timestamp_seconds{system="south", day="today"}', values: 0x70}
    alert_rule_test:
      - alertname: GridmothReserveShortfall
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning, system: north, day: today}
            exp_annotations:
              summary: north lacks up to 8.0 MW of spinning reserve today.
              action: The schedule's findings name the periods and the limits. Make a unit available, or lower reserveMw.
      - {alertname: GridmothReserveShortfall, eval_time: 61m, exp_alerts: []}

  - name: a revision is stale if inputs wait, not because it is old or the day is busy
    interval: 1m
    input_series:
      - {series: 'gridmoth_schedule_outdated{system="stuck", day="today"}', values: 1x30}
      - {series: 'gridmoth_schedule_age_seconds{system="stuck", day="today"}', values: 0+60x30}
      - {series: 'gridmoth_schedule_outdated{system="quiet", day="today"}', values: 0x30}
      - {series: 'gridmoth_schedule_age_seconds{system="quiet", day="today"}', values: 40000+60x30}
      - {series: 'gridmoth_schedule_outdated{system="busy", day="today"}', values: 1x30}
      - {series: 'gridmoth_schedule_age_seconds{system="busy", day="today"}', values: 2x30}
    alert_rule_test:
      - {alertname: GridmothStaleRevision, eval_time: 8m, exp_alerts: []}
      - alertname: GridmothStaleRevision
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, system: stuck, day: today}
            exp_annotations:
              summary: The schedule of stuck for today does not reflect its inputs.
              action: GET /api/v1/systems/stuck/days/DATE says why. Correct the input that it names.

  - name: a backlog matters if it grows, not if it is small or drains
    interval: 1m
    input_series:
      - {series: 'gridmoth_backlog_solves{namespace="growing"}', values: 0+5x30}
      - {series: 'gridmoth_backlog_solves{namespace="draining"}', values: 600-20x30}
      - {series: 'gridmoth_backlog_solves{namespace="small"}', values: 3x30}
    alert_rule_test:
      - alertname: GridmothBacklogGrowing
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning, namespace: growing}
            exp_annotations:
              summary: More than 20 days wait for a solve, and their number is not falling.
              action: Add optimizer replicas, up to the number of partitions, or give them more cores.

  - name: a service is down if no replica answers, or it has none
    interval: 1m
    input_series:
      - {series: 'up{job="gridmoth", service="forecast", instance="a"}', values: 0x10}
      - {series: 'up{job="gridmoth", service="forecast", instance="b"}', values: 1x10}
      - {series: 'up{job="gridmoth", service="aggregator"}', values: 1x10}
      - {series: 'up{job="gridmoth", service="optimizer"}', values: 0x10}
    alert_rule_test:
      - alertname: GridmothServiceDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, service: optimizer}
            exp_annotations:
              summary: No replica of optimizer can be scraped.
              action: Read its log. If it runs, check that the network policy admits Prometheus.
          - exp_labels: {severity: critical, job: gridmoth, service: results}
            exp_annotations:
              summary: No replica of results can be scraped.
              action: Read its log. If it runs, check that the network policy admits Prometheus.

  - name: faults are reported while they are recent
    interval: 1m
    input_series:
      - {series: gridmoth_store_waiting_seconds, values: 0x4 30+60x9 0x30}
      - {series: gridmoth_solves_failed_total, values: 0x4 1x40}
      - {series: gridmoth_dead_letters_total, values: 0x4 2x40}
    alert_rule_test:
      - alertname: GridmothRevisionsNotStored
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: New revisions are not reaching the database, so they are not served.
              action: Check PostgreSQL and its disk. The revisions wait in Kafka, and are stored when it is back.
      - alertname: GridmothSolvesFailing
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A solve ended without a schedule.
              action: The optimizer's log names the system, the date and the cause.
      - alertname: GridmothDeadLetters
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A record in Kafka could not be decoded.
              action: Read gridmoth.dead-letters for the reason, stop its producer, and send the input through the API.
      - {alertname: GridmothRevisionsNotStored, eval_time: 30m, exp_alerts: []}
      - {alertname: GridmothSolvesFailing, eval_time: 30m, exp_alerts: []}
      - {alertname: GridmothDeadLetters, eval_time: 30m, exp_alerts: []}
