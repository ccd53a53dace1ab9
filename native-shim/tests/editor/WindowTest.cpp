// The built bundle's editor in a host's window, worked with the X server's own pointer.

#include "tests/Support.h"

#include <future>
#include <pluginterfaces/gui/iplugview.h>
#include <thread>

// Last, for its macros.
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <X11/extensions/XTest.h>

namespace tragus::host {
namespace {

namespace vstLinux = Steinberg::Linux;

/** The host's side of a window: it runs the plugin's messages. */
struct RunLoop final : Lent<vstLinux::IRunLoop> {
    tresult PLUGIN_API registerEventHandler(vstLinux::IEventHandler* handler, vstLinux::FileDescriptor file) override {
        handlers[file] = handler;
        return kResultOk;
    }
    tresult PLUGIN_API unregisterEventHandler(vstLinux::IEventHandler* handler) override {
        for (auto entry = handlers.begin(); entry != handlers.end();) {
            entry = entry->second == handler ? handlers.erase(entry) : std::next(entry);
        }
        return kResultOk;
    }
    tresult PLUGIN_API registerTimer(vstLinux::ITimerHandler* /*handler*/, vstLinux::TimerInterval /*ms*/) override {
        return kResultFalse;
    }
    tresult PLUGIN_API unregisterTimer(vstLinux::ITimerHandler* /*handler*/) override { return kResultFalse; }

    /** Without polling: Xlib may have read events ahead, which then wait for the next one to wake the loop. */
    void dispatch() const {
        for (const auto& [file, handler] : std::map(handlers)) {
            handler->onFDIsSet(file);
        }
    }

    std::map<vstLinux::FileDescriptor, vstLinux::IEventHandler*> handlers;
};

struct Frame final : Steinberg::IPlugFrame {
    tresult PLUGIN_API queryInterface(const Steinberg::TUID /*id*/, void** found) override {
        *found = static_cast<vstLinux::IRunLoop*>(&loop);
        return kResultOk;
    }
    Steinberg::uint32 PLUGIN_API addRef() override { return 1; }
    Steinberg::uint32 PLUGIN_API release() override { return 1; }
    tresult PLUGIN_API resizeView(Steinberg::IPlugView* view, Steinberg::ViewRect* size) override {
        return view->onSize(size);
    }

    RunLoop loop;
};

/** The editor at its usual size, in the corner of the screen. */
class EditorWindow {
public:
    explicit EditorWindow(const Plugin& plugin)
        : notices(plugin.notices), view(plugin.controller->createView(vst::ViewType::kEditor)) {
        REQUIRE((display != nullptr && view != nullptr));
        window = XCreateSimpleWindow(display, XDefaultRootWindow(display), 0, 0, 1000, 640, 0, 0, 0);
        XMapWindow(display, window);
        XSync(display, False);
        view->setFrame(&frame);
        // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how VST3 passes an X window.
        REQUIRE(view->attached(reinterpret_cast<void*>(window), Steinberg::kPlatformTypeX11EmbedWindowID) == kResultOk);
    }

    ~EditorWindow() {
        view->removed();
        view->setFrame(nullptr);
        view->release();
        XCloseDisplay(display);
    }

    EditorWindow(const EditorWindow&) = delete;
    EditorWindow& operator=(const EditorWindow&) = delete;

    bool until(const std::function<bool()>& condition) const {
        return eventually([&] {
            frame.loop.dispatch();
            return condition();
        });
    }

    /** JUCE also asks the server how the buttons stand now, so each step waits until the plugin has seen the last. */
    void drag(int fromX, int fromY, int toX, int toY) const {
        const auto step = [this](const std::atomic<int>& count) {
            const int before = count;
            XSync(display, False);
            REQUIRE(until([&] { return count > before; }));
        };
        XTestFakeMotionEvent(display, 0, fromX, fromY, CurrentTime);
        XTestFakeButtonEvent(display, Button1, True, CurrentTime);
        step(notices.gesturesBegun);
        XTestFakeMotionEvent(display, 0, toX, toY, CurrentTime);
        step(notices.edits);
        XTestFakeButtonEvent(display, Button1, False, CurrentTime);
        step(notices.gesturesEnded);
    }

    /** From 0 to 255. The meters and the sources glow mostly in this colour. */
    unsigned long greenAt(int x, int y) const {
        XImage* image = XGetImage(display, window, x, y, 1, 1, AllPlanes, ZPixmap);
        const unsigned long pixel = XGetPixel(image, 0, 0);
        XDestroyImage(image);
        return pixel >> 8 & 0xff;
    }

private:
    Display* display = XOpenDisplay(nullptr);
    const Notices& notices;
    Frame frame;
    Steinberg::IPlugView* view;
    Window window = 0;
};

TEST_CASE("in the built plugin, a speaker that glows on the left sounds there, until the head is dragged round") {
    const Module module(bundle());
    Plugin plugin(module, live(), dry);
    Audio in = silence(6, 960);
    in[4] = noise(1, framesOf(in))[0];
    std::atomic<bool> playing{true};
    std::atomic<double> leftOverRightDb{0};
    [[maybe_unused]] const auto audio = std::async(std::launch::async, [&] {
        for (; playing; std::this_thread::sleep_for(std::chrono::milliseconds(20))) {
            const Audio ears = plugin.render(in);
            leftOverRightDb = levelDb(ears[0]) - levelDb(ears[1]);
        }
    });
    const std::shared_ptr<void> stopsAudio(nullptr, [&](void* /*nothing*/) { playing = false; });
    // The second time shows that a closed editor leaves nothing behind.
    for (int opening = 0; opening < 2; ++opening) {
        const EditorWindow editor(plugin);
        // The scene's middle, and just inside the rims of the surround speakers at 110 degrees.
        constexpr int x = 282;
        constexpr int y = 268;
        CHECK(editor.until([&] { return editor.greenAt(x - 142, y + 62) > editor.greenAt(x + 142, y + 62) + 20; }));
        CHECK(editor.until([&] { return leftOverRightDb > 5; }));

        editor.drag(x + 100, y, x - 100, y);
        CHECK(editor.until([&] { return leftOverRightDb < -5; }));
        CHECK(std::abs(std::stod(plugin.get("yaw"))) == 180);
        editor.drag(x, y + 100, x, y - 100);
        CHECK(std::stod(plugin.get("yaw")) == 0);
    }
    CHECK(plugin.notices.gesturesBegun == 4);
    CHECK(plugin.notices.gesturesEnded == 4);
}

} // namespace
} // namespace tragus::host
