#pragma once

#include "host/Java.h"
#include "host/Plugin.h"

#include <doctest/doctest.h>
#include <functional>

/** What the host tests share. CTest runs each case in a process of its own, since a process gets one JVM. */
namespace tragus::host {

using Path = std::filesystem::path;

constexpr int rateHz = 48000;

/** The same arithmetic in the same order gives the same samples; this leaves room for a different cut into blocks. */
constexpr double sameDb = -100;

/** The longest that a fade to or from the downmix takes. */
constexpr int fadeFrames = 1024;

inline const Values dry{{"early", "off"}, {"late", "off"}};

inline Setup live() {
    Setup setup;
    setup.offline = false;
    return setup;
}

/** The built bundle. */
Path bundle();

/** An empty folder for this case. Its "work" is the working folder, and its "state" holds the plugin's log. */
Path scratch();

/** A copy of the bundle, under a name with a space and an accent. Replace its files; do not write into them. */
Path copyOfBundle();

/** All that the plugin has logged. */
std::string logged();

/** Whether `condition` comes true within a time that even a busy machine keeps to. */
bool eventually(const std::function<bool()>& condition);

bool eventuallyLogs(const std::string& words);

/** The ITU-R BS.775 downmix of a 5.1 bed. */
Audio downmixOf(const Audio& bed, int delayFrames);

/** Whether the engine plays, and not the downmix: only it lets the right ear hear the left speaker. */
bool rendersBinaurally(Plugin& plugin);

/** Waits for a child process that runs `body` and then exits, and returns its wait status. */
int statusOfChild(const std::function<void()>& body);

} // namespace tragus::host
