# SPDX-License-Identifier: GPL-2.0
SOURCES := .
include ../guest/Makefile
