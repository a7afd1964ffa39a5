/* The RTC and the backup domain. Unless a case starts the RTC, its test gives --rtc. */
#include "cases.h"

#define RTC_TR REG(0x40002800)
#define RTC_DR REG(0x40002804)
#define RTC_CR REG(0x40002808)
#define RTC_ISR REG(0x4000280C)
#define RTC_WUTR REG(0x40002814)
#define RTC_ALRMAR REG(0x4000281C)
#define RTC_WPR REG(0x40002824)

enum { RSF = 0x20, INITF = 0x40, INIT = 0x80, ALRAF = 0x100, WUTF = 0x400 };
enum { ALRAE = 1 << 8, WUTE = 1 << 10, ALRAIE = 1 << 12, WUTIE = 1 << 14, EACH_SECOND = 4 };
enum { WAKEUP_IRQ = 3, ALARM_IRQ = 41, WAKEUP_LINE = 22, ALARM_LINE = 17 };

static void unlock(void) {
    allow_backup_writes();
    await(&RTC_ISR, RSF);
    RTC_WPR = 0xCA;
    RTC_WPR = 0x53;
}

static void set(uint32_t time, uint32_t date) {
    RTC_ISR = INIT;
    await(&RTC_ISR, INITF);
    RTC_TR = time;
    RTC_DR = date;
    RTC_ISR = 0;
}

static void note_time(void) {
    note(RTC_TR);
    note(RTC_DR);
}

static void on_rtc(uint32_t number) {
    EXTI_PR = BIT(WAKEUP_LINE) | BIT(ALARM_LINE);
    RTC_ISR = ~(uint32_t)(INIT | ALRAF | WUTF);
    note(number - FIRST_IRQ);
    note_time();
}

static void interrupt_on(uint32_t control, void (*serve)(uint32_t number)) {
    handler = serve;
    EXTI_RTSR = EXTI_IMR = BIT(WAKEUP_LINE) | BIT(ALARM_LINE);
    enable_irq(WAKEUP_IRQ);
    enable_irq(ALARM_IRQ);
    RTC_CR = control;
}

static void wake_each_second(void (*serve)(uint32_t number)) {
    unlock();
    RTC_WUTR = 0;
    interrupt_on(EACH_SECOND | WUTE | WUTIE, serve);
}

void case_rtc_wakes(void) {
    wake_each_second(on_rtc);
}

/* 32768 Hz / 16 / 512: four times a second. */
void case_rtc_wakes_quickly(void) {
    unlock();
    RTC_WUTR = 511;
    interrupt_on(WUTE | WUTIE, on_rtc);
}

void case_rtc_alarm(void) {
    unlock();
    RTC_ALRMAR = 0x01000001;
    interrupt_on(ALRAE | ALRAIE, on_rtc);
}

void case_rtc_reads(void) {
    await(&RTC_ISR, RSF);
    note_time();
    note_time();
}

void case_rtc_synchronises(void) {
    note(await(&RTC_ISR, RSF));
}

void case_rtc_init(void) {
    unlock();
    set(0x120000, 0x24A229);
}

static void start_on(uint32_t source) {
    allow_backup_writes();
    RCC_CSR |= 1;
    RCC_BDCR = BIT(15) | source << 8 | 1;
}

void case_rtc_starts_on_crystal(void) {
    start_on(1);
}

void case_rtc_starts_on_lsi(void) {
    start_on(2);
}

void case_rtc_source_changed(void) {
    start_on(2);
    note(RCC_BDCR >> 8 & 3);
}

void case_backup_domain_reset(void) {
    note(77);
    RCC_BDCR = BIT(16);
    RCC_BDCR = 0;
}

void case_backup_writes(void) {
    allow_backup_writes();
    for (uint32_t i = 0; i < 4; i++) {
        RTC_BKP(i) = i + 1;
    }
}

void case_backup_without_dbp(void) {
    RTC_BKP(5) = 1;
    note(RTC_BKP(5));
}

void case_rtc_without_keys(void) {
    allow_backup_writes();
    RTC_CR = ALRAE;
    note(RTC_CR);
}

void case_rtc_time_without_init(void) {
    unlock();
    RTC_TR = 0x120000;
    note_time();
}

void case_rtc_wakeup_changed_while_on(void) {
    wake_each_second(on_rtc);
    RTC_WUTR = 9;
    note(RTC_WUTR);
}

void case_rtc_impossible_date(void) {
    unlock();
    set(0x120000, 0x23A229);
}

void case_rtc_init_twice(void) {
    unlock();
    set(0x120000, 0x24A229);
    set(0x130000, 0x24A229);
}

void case_rtc_read_too_soon(void) {
    note_time();
}

static void read_time_only(uint32_t number) {
    (void)number;
    EXTI_PR = BIT(WAKEUP_LINE);
    RTC_ISR = ~(uint32_t)(INIT | WUTF);
    note(RTC_TR);
}

void case_rtc_date_not_read(void) {
    wake_each_second(read_time_only);
}

void case_rtc_read_after_stop_mode(void) {
    wake_each_second(on_rtc);
    SCB_SCR = SLEEPDEEP;
}

static void clear_line_only(uint32_t number) {
    EXTI_PR = BIT(WAKEUP_LINE);
    note(number - FIRST_IRQ);
}

void case_rtc_flag_not_cleared(void) {
    wake_each_second(clear_line_only);
}
