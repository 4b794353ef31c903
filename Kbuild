# SPDX-License-Identifier: GPL-2.0
#
# Outside a kernel tree no Kconfig runs, so this file stands in for it: each
# part is built if the kernel has what it needs. CONFIG_EADISP_IIO=n and the
# like on make's command line leave a part out.

include $(src)/include/eadisp/compat.mk

# $(2), if none of the kernel's options $(1) is off
eadisp-if = $(if $(strip $(foreach o,$(1),$(if $(CONFIG_$(o)),,off))),n,$(2))

export CONFIG_EADISP := m
export CONFIG_EADISP_USB := $(call eadisp-if,USB,m)
export CONFIG_EADISP_SPI := $(call eadisp-if,SPI_MASTER BITREVERSE,m)
export CONFIG_EADISP_I2C := $(call eadisp-if,I2C,m)
export CONFIG_EADISP_SERIAL := $(call eadisp-if,TTY,m)

export CONFIG_EADISP_USB_TAKEOVER := y
export CONFIG_EADISP_DRM := $(call eadisp-if,DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER,y)
export CONFIG_EADISP_TOUCH := $(call eadisp-if,INPUT,y)
export CONFIG_EADISP_KEYPAD := $(call eadisp-if,INPUT,y)
export CONFIG_EADISP_BUZZER := $(call eadisp-if,INPUT,y)
export CONFIG_EADISP_GPIO := $(call eadisp-if,GPIOLIB,y)
export CONFIG_EADISP_GPIO_IRQ := $(call eadisp-if,GPIOLIB_IRQCHIP,$(CONFIG_EADISP_GPIO))
export CONFIG_EADISP_PWM := $(call eadisp-if,PWM,y)
export CONFIG_EADISP_IIO := $(call eadisp-if,IIO IIO_TRIGGERED_BUFFER,y)
export CONFIG_EADISP_BACKLIGHT := $(call eadisp-if,BACKLIGHT_CLASS_DEVICE,y)
export CONFIG_EADISP_CONTRAST := $(call eadisp-if,LCD_CLASS_DEVICE,y)
export CONFIG_EADISP_DIMMING := y
export CONFIG_EADISP_SCREENSHOT := y
export CONFIG_EADISP_TEXT_TTY := $(call eadisp-if,TTY,y)
export CONFIG_EADISP_COMMAND_TTY := $(call eadisp-if,TTY,y)
export CONFIG_EADISP_TTY := $(firstword \
	$(filter y,$(CONFIG_EADISP_TEXT_TTY) $(CONFIG_EADISP_COMMAND_TTY)) n)

eadisp-options := USB_TAKEOVER DRM TOUCH BUZZER GPIO GPIO_IRQ PWM IIO BACKLIGHT DIMMING \
	KEYPAD CONTRAST SCREENSHOT TEXT_TTY COMMAND_TTY TTY

subdir-ccflags-y := -I$(src)/include $(eadisp-compat) \
	$(foreach o,$(eadisp-options),$(if $(filter y,$(CONFIG_EADISP_$(o))),-DCONFIG_EADISP_$(o)=1))

obj-m := drivers/eadisp/
