#include "bench/Bench.h"
#include "plugin/Buses.h"
#include "plugin/Instance.h"
#include "plugin/Table.h"

#include <cmath>
#include <fstream>
#include <iostream>

namespace tragus::bench {
namespace {

constexpr int loopBlocks = 16;
constexpr double turnsPerBlock = 0.5 * blockFrames / rateHz;

/** A line of the rows' file, which says what the fields mean. */
struct Row {
    std::string name;
    int inputs;
    std::string settings;
    std::string motion;
    std::string baseline;
    std::string peer;
    std::string target;
};

std::vector<Row> readRows(const std::filesystem::path& file) {
    std::ifstream lines(file);
    const std::regex bar(" *\\| *");
    std::vector<Row> all;
    for (std::string line; std::getline(lines, line);) {
        if (line.empty() || line.front() == '#') {
            continue;
        }
        const std::vector<std::string> cells(std::sregex_token_iterator(line.begin(), line.end(), bar, -1), {});
        if (cells.size() != 7) {
            throw std::runtime_error(file.string() + " needs seven fields in: " + line);
        }
        all.push_back({cells[0], std::stoi(cells[1]), cells[2], cells[3], cells[4], cells[5], cells[6]});
    }
    return all;
}

std::string stateOf(const Context& context, const std::string& settings) {
    host::Values parameters;
    host::Values texts;
    std::istringstream words(settings);
    for (std::string word; words >> word;) {
        const std::string name = word.substr(0, word.find('='));
        const std::string value = word.substr(name.size() + 1);
        const auto index = table::indexOf(name);
        if (name.rfind("file.", 0) == 0) {
            texts[name.substr(name.find('.') + 1)] = context.scratch / value;
        } else if (index && table::parameters()[*index].fromText(value)) {
            parameters[name] = value;
        } else {
            throw std::runtime_error("the plugin does not take " + word);
        }
    }
    return host::stateWith(parameters, texts);
}

std::vector<std::string> movingIds(const Row& row) {
    std::vector<std::string> ids;
    if (row.motion == "turning" || row.motion == "moving") {
        ids.emplace_back("yaw");
    }
    for (int object = 1; row.motion == "moving" && object <= std::min(row.inputs, buses::maxChannels); ++object) {
        ids.push_back("obj" + std::to_string(object) + "_azimuth");
    }
    return ids;
}

/** The head turns at 180 degrees a second, and the objects go round at other speeds. */
double position(std::size_t mover, int block) {
    const auto index = static_cast<double>(mover);
    return std::fmod(0.37 * index + turnsPerBlock * block / (1 + 0.1 * index), 1);
}

Work throughVst3(const Context& context, const Row& row, const std::string& state) {
    const auto plugin = std::make_shared<host::Plugin>(context.module);
    plugin->restore(state);
    plugin->prepare(liveSetup(row.inputs));
    host::Audio in = host::noise(row.inputs, loopBlocks * blockFrames);
    if (row.motion == "silent") {
        plugin->render(in);
        in = host::silence(row.inputs, host::framesOf(in));
    }
    std::vector<host::vst::ParamID> ids;
    for (const std::string& id : movingIds(row)) {
        ids.push_back(host::Plugin::hostId(id));
    }
    return [plugin, ids, in, out = host::silence(2, host::framesOf(in)), block = 0]() mutable {
        for (std::size_t mover = 0; mover < ids.size(); ++mover) {
            plugin->automate(ids[mover], position(mover, block));
        }
        plugin->process(in, out, block++ % loopBlocks * blockFrames, blockFrames);
    };
}

/** The plugin's bus ends at 16 channels, so wider rows drive the same bridge without the VST3 around it. */
Work throughInstance(const Row& row, const std::string& state) {
    const auto instance = std::make_shared<Instance>([](Instance::Change) {});
    instance->restoreState(state);
    instance->prepare(rateHz, blockFrames, {row.inputs, 2, {}, "", false});
    std::vector<std::size_t> indices;
    for (const std::string& id : movingIds(row)) {
        indices.push_back(table::indexOf(id).value());
    }
    const auto audio = std::make_shared<host::Audio>(host::noise(row.inputs + 2, blockFrames));
    std::vector<float*> channels;
    for (host::Channel& channel : *audio) {
        channels.push_back(channel.data());
    }
    return [instance, indices, audio, channels, inputs = row.inputs, block = 0]() mutable {
        for (std::size_t mover = 0; mover < indices.size(); ++mover) {
            instance->settings().setHostValue(indices[mover], static_cast<float>(position(mover, block)));
        }
        ++block;
        instance->process({channels.data(), inputs, channels.data() + inputs, 2, blockFrames, false});
    };
}

Work workOf(const Context& context, const Row& row, const std::string& settings) {
    const std::string state = stateOf(context, settings);
    return row.inputs <= buses::maxChannels ? throughVst3(context, row, state) : throughInstance(row, state);
}

} // namespace

void rows(const Context& context) {
    std::map<std::string, Work> peers;
    for (const Row& row : readRows(context.rowsFile)) {
        if (!std::regex_search(row.name, context.filter)) {
            continue;
        }
        if (peers.empty()) {
            std::cout
                << "| Work | µs a block | Peer | Its µs | Ratio | Target |\n| --- | --: | --- | --: | --: | --- |\n";
        }
        if (peers.count(row.peer) == 0) {
            peers[row.peer] = peer(row.peer);
        }
        std::vector<Work> works{peers[row.peer], workOf(context, row, row.settings)};
        if (row.baseline != "-") {
            works.push_back(workOf(context, row, row.settings + " " + row.baseline));
        }
        warmUp({works.begin() + 1, works.end()});
        const auto times = microsecondsPerBlock(works);
        const double time = times[1] - (times.size() > 2 ? times[2] : 0);
        const double ratio = time / times[0];
        std::cout << "| " << row.name << " | " << fixed(time, 1) << " | " << row.peer << " | " << fixed(times[0], 1)
                  << " | " << fixed(ratio, 2) << " | "
                  << (row.target == "-" ? "" : verdict(ratio, std::stod(row.target))) << " |\n";
    }
    std::cout << (peers.empty() ? "" : "\n");
}

} // namespace tragus::bench
