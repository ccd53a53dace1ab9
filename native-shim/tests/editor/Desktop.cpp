// Xvfb has no window manager. JUCE uses some of the names that one would register, and X ends a client for that.

#include <X11/Xlib.h>
#include <initializer_list>

namespace {

Display* registerNames() noexcept {
    Display* display = XOpenDisplay(nullptr);
    for (const char* name : {"WM_PROTOCOLS", "WM_TAKE_FOCUS", "WM_DELETE_WINDOW", "WM_STATE", "_NET_WM_PING",
                             "_NET_WM_WINDOW_TYPE", "_NET_WM_WINDOW_TYPE_NORMAL", "_NET_WM_STATE"}) {
        if (display != nullptr) {
            XInternAtom(display, name, False);
        }
    }
    return display;
}

// The server forgets them when its last client leaves, so this one stays.
[[maybe_unused]] Display* const desktop = registerNames();

} // namespace
