#pragma once

#include "core/io/output_files.h"
#include "core/study_catalogue/study_option.h"

#include <functional>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <vector>

namespace trunkline::cli {

class Call;

/// A wrong command line: exit status 2. Bad input is an InputError: exit status 1.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Parsing, the help, the man page and shell completion all read these declarations.
struct Option {
    std::string name; ///< Without dashes: "time-limit". "output" also answers to -o.
    std::string
        value; ///< "SECONDS"; empty for a switch. One that starts with FILE or OUT completes as a path.
    std::string help;
    std::vector<Choice> choices;                 ///< What Call::choice and Call::choices accept.
    bool listsChoices = true;                    ///< In the help.
    std::string group;                           ///< Its heading in the help; empty for a verb's own.
    std::function<FileKind(const Call&)> writes; ///< Set where the value names an output.
};
using Options = std::vector<Option>;

/// An option that names a file to write. Call checks all of them before the verb runs.
Option outputOption(std::string name, std::string help, const FileKind& kind);

/// Where two groups use one name, the earlier wins, so a verb can give a shared name a meaning of its own.
Options join(std::initializer_list<Options> groups);

Options inGroup(const std::string& group, Options options);

struct Verb {
    std::string name;
    std::string operands; ///< "FILE", "FILE..." for one or more, "[NAME]" for at most one, or empty.
    std::string summary;  ///< One line, without a full stop.
    Options options;      ///< Beyond commonOptions(), which every verb takes.
    std::function<void(Call&)> run;
    std::vector<Choice> operandChoices; ///< Where the operand is a word rather than a file.
};

/// --json, --csv, --table, --threads, --total-time and --help.
Options commonOptions();

/// In the order of the help. To add a verb, add a file under verbs/ and a row in verb_table.cpp.
const std::vector<Verb>& verbTable();

} // namespace trunkline::cli
