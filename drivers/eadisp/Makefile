# SPDX-License-Identifier: GPL-2.0

# For the tracepoints
ccflags-y := -I$(src)

obj-$(CONFIG_EADISP) += eadisp.o
eadisp-y := device.o function/exact.o function/heal.o
eadisp-y += $(addprefix core/, debugfs.o identity.o model.o overrides.o pins.o screen.o \
	sideband.o sysfs.o twins.o)
eadisp-y += $(addprefix link/, bytes.o contact.o fetch.o framed.o link.o multidrop.o packets.o \
	queue.o quirks.o record.o recovery.o replies.o unframed.o)
eadisp-y += $(addprefix protocol/, charset.o command.o dialect.o frame.o reply.o text.o)
eadisp-y += $(addprefix protocol/, bitmap.o edip.o plug.o plug-draw.o)
eadisp-y += $(addprefix protocol/, ediptft.o ediptft-draw.o ediptft-ink.o)
eadisp-y += $(addprefix protocol/, g16-decode.o g16-encode.o g16-scan.o)
eadisp-y += $(addprefix protocol/, ge.o ge-draw.o kit.o kit-draw.o)
eadisp-y += $(addprefix paint/, canvas.o cost.o cover.o draft.o motion.o painter.o plane.o \
	planner.o proof.o steps.o)
eadisp-y += $(addprefix paint/, box.o follow.o order.o palette.o rough.o sketch.o survey.o)

eadisp-$(CONFIG_EADISP_BACKLIGHT) += function/backlight.o
eadisp-$(CONFIG_EADISP_BUZZER) += function/buzzer.o
eadisp-$(CONFIG_EADISP_COMMAND_TTY) += function/tty-command.o function/tty-runner.o \
	function/tty-server.o
eadisp-$(CONFIG_EADISP_CONTRAST) += function/contrast.o
eadisp-$(CONFIG_EADISP_DIMMING) += function/dimming.o
eadisp-$(CONFIG_EADISP_DRM) += $(addprefix function/, drm.o drm-blit.o drm-console.o drm-fbdev.o \
	drm-greys.o drm-vblank.o)
eadisp-$(CONFIG_EADISP_GPIO) += function/gpio.o function/gpio-extension.o
eadisp-$(CONFIG_EADISP_GPIO_IRQ) += function/gpio-edges.o
eadisp-$(CONFIG_EADISP_IIO) += function/iio.o
eadisp-$(CONFIG_EADISP_KEYPAD) += function/keypad.o
eadisp-$(CONFIG_EADISP_PWM) += function/pwm.o
eadisp-$(CONFIG_EADISP_SCREENSHOT) += function/screenshot.o
eadisp-$(CONFIG_EADISP_TEXT_TTY) += function/tty-text.o
eadisp-$(CONFIG_EADISP_TOUCH) += function/touch.o
eadisp-$(CONFIG_EADISP_TTY) += function/tty.o function/tty-output.o

obj-$(CONFIG_EADISP_USB) += eadisp-usb.o
eadisp-usb-y := bus/usb.o
eadisp-usb-$(CONFIG_EADISP_USB_TAKEOVER) += bus/usb-takeover.o

obj-$(CONFIG_EADISP_SPI) += eadisp-spi.o
eadisp-spi-y := bus/spi.o

obj-$(CONFIG_EADISP_I2C) += eadisp-i2c.o
eadisp-i2c-y := bus/i2c.o

obj-$(CONFIG_EADISP_SERIAL) += eadisp-serial.o
eadisp-serial-y := bus/serial.o bus/ldisc.o $(if $(CONFIG_SERIAL_DEV_BUS),bus/serdev.o)
