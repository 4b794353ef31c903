# SPDX-License-Identifier: GPL-2.0
# The feature tests behind compat.h: NAME, header, extended regular expression.

eadisp-have = $(shell grep -qsE '$(3)' $(srctree)/include/$(2) && echo -DEADISP_HAVE_$(1))

eadisp-compat := \
	$(call eadisp-have,BACKLIGHT_CHECK_FB,linux/backlight.h,\*check_fb) \
	$(call eadisp-have,CONST_BIN_ATTRIBUTE,linux/sysfs.h,const struct bin_attribute.+\*bin_attrs;) \
	$(call eadisp-have,DRM_ATOMIC_COMMIT,drm/drm_atomic.h,^struct drm_atomic_commit ) \
	$(call eadisp-have,DRM_CLIENT_VBLANK,drm/drm_client.h,modeset_wait_for_vblank) \
	$(call eadisp-have,DRM_CLIENTS,drm/clients/drm_client_setup.h,drm_client_setup) \
	$(call eadisp-have,DRM_FBDEV_GENERIC,drm/drm_fbdev_generic.h,drm_fbdev_generic_setup) \
	$(call eadisp-have,DRM_FBDEV_SHMEM,drm/drm_fbdev_shmem.h,drm_fbdev_shmem_setup) \
	$(call eadisp-have,DRM_IMPORT_NO_MAP,drm/drm_gem_shmem_helper.h,prime_import_no_map) \
	$(call eadisp-have,DRM_VBLANK_TIMER,drm/drm_vblank.h,drm_crtc_vblank_start_timer) \
	$(call eadisp-have,FB_HELPER_FBDEV,drm/drm_fb_helper.h,struct fb_info \*fbdev;) \
	$(call eadisp-have,GPIO_FIND_CONST,linux/gpio/driver.h,gpio_device_find.const) \
	$(call eadisp-have,GPIO_SET_VOID,linux/gpio/driver.h,void\s+.\*set_multiple) \
	$(call eadisp-have,HRTIMER_SETUP,linux/hrtimer.h,void hrtimer_setup) \
	$(call eadisp-have,I2C_PROBE_ID,linux/i2c.h,\*probe.+i2c_device_id) \
	$(call eadisp-have,LDISC_FLAGS_CHAR,linux/tty_ldisc.h,const char \*fp) \
	$(call eadisp-have,PAGE_INDEX,linux/mm_types.h,pgoff_t index;.+Our offset) \
	$(call eadisp-have,PWM_OPS_OWNER,linux/pwm.h,@owner: helps prevent removal) \
	$(call eadisp-have,PWMCHIP_ALLOC,linux/pwm.h,devm_pwmchip_alloc) \
	$(call eadisp-have,SERDEV_RECEIVE_INT,linux/serdev.h,int .\*receive_buf) \
	$(call eadisp-have,SERDEV_RECEIVE_SSIZE,linux/serdev.h,ssize_t .\*receive_buf) \
	$(call eadisp-have,TTY_WRITE_SSIZE,linux/tty_driver.h,ssize_t .\*write) \
	$(call eadisp-have,UART_FIFO_OUT,linux/serial_core.h,uart_fifo_out) \
	$(call eadisp-have,USB_DRVWRAP,linux/usb.h,drvwrap;)
