// What a user may include before sightline: the real headers of Qt and X11, and words that others define.
#pragma once

#include <QtCore/QObject>
#include <QtCore/QtGlobal>
// Qt's own headers cannot follow these.
#include <X11/Xlib.h>
#include <X11/Xutil.h>

// <windows.h>
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#define near
#define far
#define small char
#define interface struct
#define IN
#define OUT
#define ERROR 0
#define DELETE 0x10000L

// Unreal and Apple's <AssertMacros.h>
#define check(condition) foreign_check(condition)
#define verify(condition) foreign_verify(condition)
#define require(condition, label) foreign_require(condition, label)
