# What follows the line "spec:" is a plain Prometheus rule file: sed '1,/^spec:/d' alerts.yaml
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: gridmoth
spec:
  groups:
    - name: gridmoth-dispatch
      rules:
        - alert: GridmothNoSchedule
          # From six hours before a day begins, on its system's clock, until it ends.
          expr: |
            max by (namespace, system, day) (gridmoth_schedule_revision{day=~"today|tomorrow"}) == 0
            and max by (namespace, system, day) (gridmoth_day_start_timestamp_seconds) - time() < 6 * 3600
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: "{{ $labels.system }} has no schedule for {{ $labels.day }}."
            action: "GET /api/v1/systems/{{ $labels.system }}/days/DATE says what the day waits for, or why it failed."
        - alert: GridmothShortfall
          expr: |
            max by (namespace, system, day) (
              sum by (namespace, system, day, instance) (gridmoth_schedule_shortfall_joules{day=~"today|tomorrow"})
            ) / 3.6e9
            and max by (namespace, system, day) (gridmoth_schedule_shortfall_end_timestamp_seconds) > time()
          for: 1m
          labels: {severity: critical}
          annotations:
            summary: '{{ $labels.system }} misses its demand by {{ printf "%.1f" $value }} MWh {{ $labels.day }}.'
            action: The schedule's findings name the periods and the limits. Make a unit available, let one stop, or correct the forecast.
        - alert: GridmothReserveShortfall
          expr: |
            max by (namespace, system, day) (gridmoth_schedule_reserve_watts{day=~"today|tomorrow", kind="lacking"}) / 1e6
            and max by (namespace, system, day) (gridmoth_schedule_reserve_shortfall_end_timestamp_seconds) > time()
          for: 1m
          labels: {severity: warning}
          annotations:
            summary: '{{ $labels.system }} lacks up to {{ printf "%.1f" $value }} MW of spinning reserve {{ $labels.day }}.'
            action: The schedule's findings name the periods and the limits. Make a unit available, or lower reserveMw.
        - alert: GridmothCongestion
          expr: |
            max by (namespace, system, day) (gridmoth_schedule_price_spread{day=~"today|tomorrow"})
            and max by (namespace, system, day) (gridmoth_schedule_congestion_end_timestamp_seconds) > time()
          for: 1m
          labels: {severity: info}
          annotations:
            summary: 'Lines limit {{ $labels.system }} {{ $labels.day }}; prices at its buses differ by up to {{ printf "%.2f" $value }}.'
            action: The schedule keeps every limit. Its findings name the lines and the outages that bind, and what each costs.
        - alert: GridmothStaleRevision
          # The age keeps it quiet for a day whose inputs and revisions both keep coming.
          expr: |
            max by (namespace, system, day) (gridmoth_schedule_outdated{day=~"today|tomorrow"}) == 1
            and min by (namespace, system, day) (gridmoth_schedule_age_seconds) > 120
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: "The schedule of {{ $labels.system }} for {{ $labels.day }} does not reflect its inputs."
            action: "GET /api/v1/systems/{{ $labels.system }}/days/DATE says why. Correct the input that it names."
    - name: gridmoth-services
      rules:
        - alert: GridmothBacklogGrowing
          expr: |
            sum by (namespace) (avg_over_time(gridmoth_backlog_solves[5m])) > 20
            unless sum by (namespace) (avg_over_time(gridmoth_backlog_solves[5m]))
              < 0.9 * sum by (namespace) (avg_over_time(gridmoth_backlog_solves[5m] offset 5m))
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: More than 20 days wait for a solve, and their number is not falling.
            action: Add optimizer replicas, up to the number of partitions, or give them more cores.
        - alert: GridmothServiceDown
          expr: |
            max by (namespace, service) (up{job="gridmoth"}) == 0
            or absent(up{job="gridmoth", service="forecast"})
            or absent(up{job="gridmoth", service="aggregator"})
            or absent(up{job="gridmoth", service="optimizer"})
            or absent(up{job="gridmoth", service="results"})
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: "No replica of {{ $labels.service }} can be scraped."
            action: Read its log. If it runs, check that the network policy admits Prometheus.
        - alert: GridmothRevisionsNotStored
          expr: max by (namespace) (gridmoth_store_waiting_seconds) > 60
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: New revisions are not reaching the database, so they are not served.
            action: Check PostgreSQL and its disk. The revisions wait in Kafka, and are stored when it is back.
        - alert: GridmothSolvesFailing
          expr: sum by (namespace) (increase(gridmoth_solves_failed_total[15m])) > 0
          labels: {severity: warning}
          annotations:
            summary: A solve ended without a schedule.
            action: The optimizer's log names the system, the date and the cause.
        - alert: GridmothDeadLetters
          expr: sum by (namespace) (increase(gridmoth_dead_letters_total[15m])) > 0
          labels: {severity: warning}
          annotations:
            summary: A record in Kafka could not be decoded.
            action: Read gridmoth.dead-letters for the reason, stop its producer, and send the input through the API.
