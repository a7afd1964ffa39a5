/* The alarm's record in the backup registers. docs/clock.md gives the format. */
#ifndef CLOCK_BACKUP_H
#define CLOCK_BACKUP_H

#include "clock/alarm.h"

/* Registers 0 to 9 are used. */
#define BACKUP_WORDS 10u

/* The newest sound record, or one with no alarm if there is none. */
alarm_record backup_load(void);

/* A power cut at any point leaves the record before, or this one. */
void backup_save(const alarm_record *record);

#endif
