#include "stm32_hal_port.h"

#ifdef HAL_SPI_MODULE_ENABLED

static void select_chip(const lcdk_stm32_hal_spi *spi, bool selected) {
    const lcdk_stm32_hal_spi_config *const config = &spi->config;
    if (config->cs.port != NULL) {
        HAL_GPIO_WritePin(config->cs.port, config->cs.pin,
                          selected == config->cs_active_high ? GPIO_PIN_SET : GPIO_PIN_RESET);
    }
}

static bool is_ours(const lcdk_stm32_hal_spi *spi, const lcdk_transfer *transfer) {
    return transfer != NULL && lcdk_stm32_hal_is_within(transfer, spi->config.handle->pTxBuffPtr);
}

static HAL_StatusTypeDef call_hal(SPI_HandleTypeDef *handle, const lcdk_transfer *transfer) {
#ifdef HAL_DMA_MODULE_ENABLED
    if (handle->hdmatx != NULL) {
        return HAL_SPI_Transmit_DMA(handle, transfer->data, transfer->length);
    }
#endif
    return HAL_SPI_Transmit_IT(handle, transfer->data, transfer->length);
}

static lcdk_status start(void *context, lcdk_transfer *transfer) {
    lcdk_stm32_hal_spi *const spi = context;
    if (spi->port.transfer != NULL || HAL_SPI_GetState(spi->config.handle) != HAL_SPI_STATE_READY) {
        return LCDK_BUSY;
    }
    lcdk_stm32_hal_port_begin(&spi->port, transfer);
    select_chip(spi, true);
    const lcdk_status status =
        lcdk_stm32_hal_port_began(&spi->port, call_hal(spi->config.handle, transfer));
    if (status != LCDK_PENDING) {
        select_chip(spi, false);
    }
    return status;
}

static void cancel(void *context, lcdk_transfer *transfer) {
    lcdk_stm32_hal_spi *const spi = context;
    if (spi->port.transfer != transfer) {
        return;
    }
    spi->port.transfer = NULL;
    if (is_ours(spi, transfer) && HAL_SPI_GetState(spi->config.handle) != HAL_SPI_STATE_READY) {
        HAL_SPI_Abort(spi->config.handle);
    }
    select_chip(spi, false);
}

/* The HAL calls back once the last bit has left, not when DMA has handed it over. */
bool lcdk_stm32_hal_spi_done(lcdk_stm32_hal_spi *spi, const SPI_HandleTypeDef *handle) {
    if (handle != spi->config.handle || !is_ours(spi, spi->port.transfer)) {
        return false;
    }
    select_chip(spi, false);
    lcdk_stm32_hal_port_end(&spi->port,
                            handle->ErrorCode == HAL_SPI_ERROR_NONE ? LCDK_OK : LCDK_BUS_ERROR);
    return true;
}

static bool is_usable(const SPI_HandleTypeDef *handle) {
    return handle != NULL && handle->State != HAL_SPI_STATE_RESET &&
           handle->Init.DataSize == SPI_DATASIZE_8BIT &&
           handle->Init.FirstBit == SPI_FIRSTBIT_MSB &&
           handle->Init.CLKPolarity == SPI_POLARITY_LOW && handle->Init.CLKPhase == SPI_PHASE_1EDGE;
}

lcdk_status lcdk_stm32_hal_spi_init(lcdk_stm32_hal_spi *spi,
                                    const lcdk_stm32_hal_spi_config *config) {
    if (!is_usable(config->handle) || config->hz == 0) {
        return LCDK_BAD_ARGUMENT;
    }
    spi->config = *config;
    lcdk_stm32_hal_port_init(&spi->port, config->hz, config->now_us);
    spi->port.bus.start = start;
    spi->port.bus.cancel = cancel;
    select_chip(spi, false);
    return LCDK_OK;
}

#endif
