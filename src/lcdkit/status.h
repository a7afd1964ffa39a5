/* The result of every lcdkit call that can fail. */
#ifndef LCDKIT_STATUS_H
#define LCDKIT_STATUS_H

#ifdef __cplusplus
extern "C" {
#endif

/* The numbers are fixed; new statuses are added at the end. */
typedef enum lcdk_status {
    LCDK_OK = 0,              /* done; from poll: the glass shows the picture */
    LCDK_PENDING = 1,         /* under way, and nothing is wrong */
    LCDK_BUSY = 2,            /* not started: someone else has the bus */
    LCDK_NO_ACK = 3,          /* no I2C device answered */
    LCDK_TIMEOUT = 4,         /* a bounded wait ran out */
    LCDK_BUS_ERROR = 5,       /* any other failure of the bus */
    LCDK_BAD_ARGUMENT = 6,    /* the call changed nothing */
    LCDK_SHIFTED_ADDRESS = 7, /* an I2C address in 8-bit form, such as 0x4E for 0x27 */
    LCDK_NO_MEMORY = 8,       /* the memory given to init is too small for this */
    LCDK_UNSUPPORTED = 9,     /* this wiring or glass cannot do it */
    LCDK_OVERFLOW = 10        /* the value does not fit */
} lcdk_status;

/* The identifier ("LCDK_NO_ACK") and a phrase for people ("no answer at that address").
 * Never NULL. On AVR both point into flash: print them with the _P functions. */
const char *lcdk_status_name(lcdk_status status);
const char *lcdk_status_text(lcdk_status status);

#ifdef __cplusplus
}
#endif
#endif
