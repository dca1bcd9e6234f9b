#include "core/io/text/encoding.h"

#include "core/io/text/place.h"
#include "core/io/text/strings.h"

#include <QString>
#include <QStringDecoder>

#include <algorithm>

namespace trunkline {
namespace {

std::optional<std::string> decodeWith(QStringDecoder decoder, std::string_view bytes) {
    const QString text = decoder.decode(QByteArrayView(bytes.data(), std::ssize(bytes)));
    return decoder.hasError() ? std::nullopt : std::optional(text.toStdString());
}

/// Stateless, so that a character cut off by the end of the file is an error too.
std::optional<std::string> decodeAs(QStringConverter::Encoding encoding, std::string_view bytes) {
    return decodeWith(QStringDecoder(encoding, QStringConverter::Flag::Stateless), bytes);
}

std::string decodeNamed(const std::string& encoding, std::string_view bytes, const Place& place) {
    QStringDecoder decoder(encoding.c_str());
    if (!decoder.isValid())
        place.fail("the encoding " + inQuotes(encoding) + " is unknown; save the file as UTF-8");
    auto text = decodeWith(std::move(decoder), bytes);
    // Some decoders put a mark in place of a byte that they do not know, and report nothing.
    const auto hasNewMark = [&](std::string_view mark) {
        return text->find(mark) != std::string::npos && bytes.find(mark) == std::string_view::npos;
    };
    if (!text || hasNewMark("\ufffd") || hasNewMark("\x1a"))
        place.fail("the text is not valid " + encoding + "; save the file as UTF-8");
    return std::move(*text);
}

/// A byte-order mark, or the zero bytes that ASCII leaves in UTF-16.
std::optional<QStringConverter::Encoding> markedEncoding(std::string_view bytes) {
    if (const auto marked =
            QStringConverter::encodingForData(QByteArrayView(bytes.data(), std::ssize(bytes))))
        return marked;
    const std::string_view start = bytes.substr(0, 400);
    std::size_t zeros[2] = {};
    for (std::size_t index = 0; index < start.size(); ++index)
        zeros[index % 2] += start[index] == '\0';
    if (std::max(zeros[0], zeros[1]) <= start.size() / 4 || std::min(zeros[0], zeros[1]) > start.size() / 16)
        return std::nullopt;
    return zeros[1] > zeros[0] ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

std::string declaredEncoding(std::string_view bytes) {
    const std::string start = lowerCase(trimmed(bytes.substr(0, 200)));
    const auto key = start.find("encoding");
    const auto open = start.find_first_of("\"'", key);
    if (!start.starts_with("<?xml") || key > start.find("?>") || open == std::string::npos)
        return {};
    const std::string name = start.substr(open + 1, start.find(start[open], open + 1) - open - 1);
    return name.starts_with("utf") || name.ends_with("ascii") ? "" : name;
}

/// UTF-8 with a few stray bytes is not Windows-1252: read as that, every accent in it would be spoilt.
void refuseDamagedUtf8(std::string_view bytes, const Place& place) {
    const QString text = QString::fromUtf8(bytes.data(), std::ssize(bytes));
    const auto strays = text.count(QChar::ReplacementCharacter);
    const auto sound =
        std::count_if(text.begin(), text.end(), [](QChar letter) { return letter.unicode() > 127; }) - strays;
    if (strays > 0 && sound >= strays)
        place.at(1 + static_cast<int>(text.left(text.indexOf(QChar::ReplacementCharacter)).count('\n')))
            .fail("a byte here is not UTF-8, although other letters are; mend it, or give --encoding");
}

void unifyLineEnds(std::string& text) {
    if (text.find('\r') != std::string::npos)
        text = replaced(replaced(replaced(text, "\r\r\n", "\n"), "\r\n", "\n"), "\r", "\n");
}

} // namespace

std::string nameAsText(std::string_view bytes) {
    if (decodeAs(QStringConverter::Utf8, bytes))
        return std::string(bytes);
    std::string text;
    for (const char byte : bytes)
        text += (byte & 0x80) == 0 ? std::string(1, byte) : "\\x" + QByteArray(1, byte).toHex().toStdString();
    return text;
}

std::string plainForms(std::string_view text) {
    if (std::ranges::none_of(text, [](char letter) { return (letter & 0x80) != 0; }))
        return std::string(text);
    QString plain =
        QString::fromUtf8(text.data(), std::ssize(text)).normalized(QString::NormalizationForm_KC);
    return plain.replace(u'【', u'[').replace(u'】', u']').toStdString();
}

std::string foldedName(const std::string& name) {
    QString folded = QString::fromStdString(name).normalized(QString::NormalizationForm_KC).toCaseFolded();
    folded.removeIf([](QChar letter) { return letter.category() == QChar::Other_Format; });
    return folded.simplified().normalized(QString::NormalizationForm_C).toStdString();
}

DecodedText decodeText(std::string_view bytes, const std::string& fileName, const std::string& encoding) {
    const Place place{fileName};
    DecodedText result;
    if (const auto marked = markedEncoding(bytes)) {
        auto text = decodeAs(*marked, bytes);
        if (!text)
            place.fail(std::string("the file starts as ") + QStringConverter::nameForEncoding(*marked) +
                       " but is damaged or cut short");
        result.text = std::move(*text);
    } else if (!encoding.empty()) {
        result.text = decodeNamed(encoding, bytes, place);
    } else if (auto text = decodeAs(QStringConverter::Utf8, bytes)) {
        // Editors save as UTF-8 without mending a declaration, and other text is almost never valid UTF-8.
        result.text = std::move(*text);
    } else if (const std::string declared = declaredEncoding(bytes); !declared.empty()) {
        result.text = decodeNamed(declared == "iso-8859-1" ? "windows-1252" : declared, bytes, place);
    } else {
        refuseDamagedUtf8(bytes, place);
        result.text = decodeNamed("windows-1252", bytes, place);
        result.notice = "The file is not UTF-8, and was read as Windows-1252; --encoding names another.";
    }

    // Old Windows tools end a file with Ctrl-Z.
    result.text.erase(result.text.find_last_not_of(std::string_view("\0\x1a", 2)) + 1);
    if (result.text.find('\0') != std::string::npos)
        place.fail("this is not a text file, nor an xlsx workbook");
    if (result.text.starts_with("\ufeff"))
        result.text.erase(0, 3);
    unifyLineEnds(result.text);
    return result;
}

} // namespace trunkline
