/* As much of a CubeMX project's main.h, and of the HAL behind it, as the port uses. */
#ifndef FAKE_MAIN_H
#define FAKE_MAIN_H

#include <stdint.h>

#define HAL_DMA_MODULE_ENABLED
#define HAL_I2C_MODULE_ENABLED
#define HAL_SPI_MODULE_ENABLED

typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY } HAL_StatusTypeDef;

extern uint32_t SystemCoreClock;
uint32_t HAL_GetTick(void);
void HAL_Delay(uint32_t ms);
void __WFI(void);
#define CLEAR_REG(target) ((target) = 0)

typedef struct GPIO_TypeDef GPIO_TypeDef;
typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
typedef struct {
    uint32_t Pin, Mode, Pull;
} GPIO_InitTypeDef;
extern GPIO_TypeDef fake_port_b;
#define GPIOB (&fake_port_b)
enum { GPIO_PIN_6 = 1 << 6, GPIO_PIN_8 = 1 << 8, GPIO_PIN_9 = 1 << 9 };
enum { GPIO_MODE_OUTPUT_OD = 0x11, GPIO_PULLUP = 1 };
void HAL_GPIO_Init(GPIO_TypeDef *port, GPIO_InitTypeDef *setting);
void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pin, GPIO_PinState level);
GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *port, uint16_t pin);

typedef struct {
    enum { HAL_DMA_STATE_READY, HAL_DMA_STATE_BUSY } State;
} DMA_HandleTypeDef;
HAL_StatusTypeDef HAL_DMA_Abort(DMA_HandleTypeDef *handle);

typedef enum { HAL_I2C_STATE_RESET, HAL_I2C_STATE_READY, HAL_I2C_STATE_BUSY } HAL_I2C_StateTypeDef;
enum { HAL_I2C_ERROR_NONE = 0, HAL_I2C_ERROR_BERR = 1, HAL_I2C_ERROR_AF = 4 };
typedef struct {
    uint32_t CR1;
} I2C_TypeDef;
typedef struct {
    I2C_TypeDef *Instance;
    uint8_t *pBuffPtr;
    DMA_HandleTypeDef *hdmatx;
    HAL_I2C_StateTypeDef State;
    uint32_t ErrorCode;
} I2C_HandleTypeDef;
int fake_i2c_is_busy(void);
#define __HAL_I2C_GET_FLAG(handle, flag) fake_i2c_is_busy()
HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *handle);
HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *handle);
HAL_I2C_StateTypeDef HAL_I2C_GetState(I2C_HandleTypeDef *handle);
HAL_StatusTypeDef HAL_I2C_Master_Transmit_DMA(I2C_HandleTypeDef *handle, uint16_t address,
                                              uint8_t *data, uint16_t size);
HAL_StatusTypeDef HAL_I2C_Master_Transmit_IT(I2C_HandleTypeDef *handle, uint16_t address,
                                             uint8_t *data, uint16_t size);
HAL_StatusTypeDef HAL_I2C_Master_Receive_IT(I2C_HandleTypeDef *handle, uint16_t address,
                                            uint8_t *data, uint16_t size);
void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *handle);
void HAL_I2C_MasterRxCpltCallback(I2C_HandleTypeDef *handle);
void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *handle);

typedef enum { HAL_SPI_STATE_RESET, HAL_SPI_STATE_READY, HAL_SPI_STATE_BUSY } HAL_SPI_StateTypeDef;
enum { HAL_SPI_ERROR_NONE = 0, HAL_SPI_ERROR_DMA = 0x10 };
enum { SPI_DATASIZE_8BIT = 0, SPI_FIRSTBIT_MSB = 0, SPI_POLARITY_LOW = 0, SPI_PHASE_1EDGE = 0 };
typedef struct {
    struct {
        uint32_t DataSize, FirstBit, CLKPolarity, CLKPhase;
    } Init;
    const uint8_t *pTxBuffPtr;
    DMA_HandleTypeDef *hdmatx;
    HAL_SPI_StateTypeDef State;
    uint32_t ErrorCode;
} SPI_HandleTypeDef;
HAL_SPI_StateTypeDef HAL_SPI_GetState(SPI_HandleTypeDef *handle);
HAL_StatusTypeDef HAL_SPI_Transmit_DMA(SPI_HandleTypeDef *handle, uint8_t *data, uint16_t size);
HAL_StatusTypeDef HAL_SPI_Transmit_IT(SPI_HandleTypeDef *handle, uint8_t *data, uint16_t size);
HAL_StatusTypeDef HAL_SPI_Abort(SPI_HandleTypeDef *handle);
void HAL_SPI_TxCpltCallback(SPI_HandleTypeDef *handle);
void HAL_SPI_ErrorCallback(SPI_HandleTypeDef *handle);

#endif
