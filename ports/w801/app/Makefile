# This folder replaces the SDK's `app`. It builds lcdkit from a copy beside it, or from the
# absolute path in LCDKIT.
TOP_DIR = ..
LCDKIT ?= $(TOP_DIR)/lcdkit
include $(TOP_DIR)/tools/w800/conf.mk

ifeq ($(wildcard $(LCDKIT)/src/lcdkit.h),)
$(error lcdkit is not at $(LCDKIT): copy it there, or run make LCDKIT=/path/to/lcdkit)
endif

lcdkit_sources := $(shell find $(LCDKIT)/src -name '*.c') $(LCDKIT)/ports/w801/w801_pins.c
vpath %.c $(sort $(dir $(lcdkit_sources)))

GEN_LIBS = libuser$(LIB_EXT)
CSRCS = $(wildcard *.c) $(notdir $(lcdkit_sources))
DEFINES += -I$(LCDKIT)/src -I$(LCDKIT)/ports/w801/include

include $(TOP_DIR)/tools/w800/rules.mk
