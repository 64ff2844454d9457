package io.gridmoth.results.store;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A day's newest revision and status. The migration that makes the table describes the columns. */
@Entity
@Table(name = "day")
class DayRow {
    @Id
    String id;

    @Column
    String system;

    @Column
    LocalDate date;

    @Column
    int generation;

    @Column
    long revision;

    @Column(name = "record_key")
    @Nullable
    String recordKey;

    @Column
    @Nullable
    String summary;

    @Column
    @Nullable
    String status;

    @Column(name = "topic_id")
    String topicId;

    @Column
    long position;

    static String id(String system, LocalDate date) {
        return system + "/" + date;
    }

    static DayRow empty(String system, LocalDate date, String topicId) {
        DayRow row = new DayRow();
        row.id = id(system, date);
        row.system = system;
        row.date = date;
        row.topicId = topicId;
        return row;
    }

    StoredDay stored() {
        return new StoredDay(system, date, generation, revision, recordKey, summary, status);
    }
}
