// SPDX-License-Identifier: GPL-2.0
// A small button around 24,12 changes the picture, and then ends the program.
import QtQuick 2.0

Image {
	property bool clicked: false

	source: clicked ? "after.ppm" : "before.ppm"

	MouseArea {
		x: 22; y: 10; width: 5; height: 5
		onClicked: parent.clicked ? Qt.quit() : parent.clicked = true
	}
}
