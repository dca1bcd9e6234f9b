#pragma once

#include "core/io/text/json.h"
#include "core/io/text/strings.h"
#include "core/support/limits.h"
#include "core/support/text.h"

#include <charconv>
#include <cmath>
#include <limits>

namespace trunkline {

/// Reads the members of one object, and remembers which of them nobody asked for.
class JsonMembers {
public:
    /// `owner` and `number` name the object in messages: "link", 3.
    JsonMembers(const Json& object, const Place& file, std::string_view owner, std::size_t number = 0)
        : object_(object), file_(file), owner_(owner), number_(number), used_(object.keys.size()) {
        if (object.kind != Kind::Object)
            fail(object, "expected an object in { }, but found " + describe(object));
    }

    [[noreturn]] void fail(const Json& value, const std::string& cause) const {
        const std::string owner = std::string(owner_) + (number_ > 0 ? " " + std::to_string(number_) : "");
        file_.at(value.line).fail(owner.empty() ? cause : owner + ": " + cause);
    }

    /// Null counts as absent.
    const Json* take(std::string_view key) {
        const Json* value = object_.find(key);
        if (value)
            used_[value - object_.items.data()] = true;
        return value && value->kind != Kind::Null ? value : nullptr;
    }

    const Json& require(std::string_view key) {
        const Json* value = take(key);
        if (!value)
            fail(object_, inQuotes(key) + " is missing");
        return *value;
    }

    const std::vector<Json>& list(const Json& value, std::string_view key) const {
        expect(value.kind == Kind::Array, value, key, "a list in [ ]");
        return value.items;
    }

    const std::vector<Json>& list(std::string_view key) {
        static const std::vector<Json> none;
        const Json* value = take(key);
        return value ? list(*value, key) : none;
    }

    template <class Value>
    void read(std::string_view key, Value& target) {
        if (const Json* value = take(key))
            convert(*value, key, target);
    }

    template <class Value>
    void readRequired(std::string_view key, Value& target) {
        convert(require(key), key, target);
    }

    Json unknown() const {
        Json fields = Json::object();
        for (std::size_t index = 0; index < used_.size(); ++index)
            if (!used_[index])
                fields.add(object_.keys[index], object_.items[index]);
        return fields;
    }

    void refuseUnknown() const {
        if (const Json fields = unknown(); !fields.keys.empty())
            fail(fields.items.front(), inQuotes(fields.keys.front()) + " is unknown here");
    }

    /// A node may be named by a bare number.
    void convert(const Json& value, std::string_view key, std::string& target) const {
        expect(value.kind == Kind::String || value.kind == Kind::Number, value, key, "text in quotes");
        target = value.text;
    }

private:
    using Kind = Json::Kind;

    static std::string describe(const Json& value) {
        if (value.kind == Kind::String)
            return "the text " + inQuotes(value.text);
        if (value.kind >= Kind::Array)
            return value.kind == Kind::Array ? "a list" : "an object";
        return compactJson(value);
    }

    void expect(bool met, const Json& value, std::string_view key, const std::string& wanted) const {
        if (!met)
            fail(value, inQuotes(key) + " is " + describe(value) + ", but must be " + wanted);
    }

    void convert(const Json& value, std::string_view key, bool& target) const {
        expect(value.kind == Kind::Boolean, value, key, "true or false");
        target = value.text == "true";
    }

    void convert(const Json& value, std::string_view key, double& target) const {
        const auto number = value.kind == Kind::Number ? plainNumber(value.text) : std::nullopt;
        expect(number.has_value(), value, key, "a finite number");
        target = *number;
    }

    template <std::integral Integer>
    void convert(const Json& value, std::string_view key, Integer& target) const {
        const char* end = value.text.data() + value.text.size();
        const auto whole = std::from_chars(value.text.data(), end, target);
        if (value.kind == Kind::Number && whole.ptr == end && whole.ec == std::errc())
            return;
        double number = 0;
        convert(value, key, number);
        expect(number == std::floor(number), value, key, "a whole number");
        const Integer largest = std::numeric_limits<Integer>::max();
        expect(number >= 0 && number < static_cast<double>(largest), value, key,
               "from 0 to " +
                   (key == "capacity" ? countText(limits::circuits, "circuit") : std::to_string(largest)));
        target = static_cast<Integer>(number);
    }

    template <class Value>
    void convert(const Json& value, std::string_view key, std::vector<Value>& target) const {
        for (const Json& item : list(value, key))
            convert(item, key, target.emplace_back());
    }

    template <class Value>
    void convert(const Json& value, std::string_view key, std::optional<Value>& target) const {
        convert(value, key, target.emplace());
    }

    const Json& object_;
    const Place& file_;
    std::string_view owner_;
    std::size_t number_;
    std::vector<char> used_;
};

} // namespace trunkline
