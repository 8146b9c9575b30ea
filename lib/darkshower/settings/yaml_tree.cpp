#include "darkshower/settings/yaml_tree.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <sstream>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower {
namespace {

using Kind = YamlNode::Kind;

[[noreturn]] void refuse(const Origin& origin, int line, const std::string& message) {
  throw InputError(fmt::format("{}: {}", origin.at(line).where(), message));
}

/// Builds the tree from yaml-cpp's events, since its own nodes hide repeated keys and expand aliases without bound.
class TreeBuilder final : public YAML::EventHandler {
 public:
  TreeBuilder(const std::string& content, const Origin& origin) : content_(content), origin_(origin) {}

  YamlNode root;

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const std::string typed = text::lowercase(content_.substr(std::min<std::size_t>(mark.pos, content_.size()), 4));
    const bool spelled_out = typed.starts_with('~') || typed == "null";
    add({spelled_out ? Kind::null : Kind::empty, mark.line + 1, spelled_out ? "null" : ""}, anchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    if (value.find(text::replacement_character) != std::string::npos) {
      refuse(origin_, mark.line + 1, text::quoted(value) + " is not UTF-8 (its code page is unknown): save as UTF-8");
    }
    add({Kind::scalar, mark.line + 1, value}, anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto target = anchored_.find(anchor);
    if (target == anchored_.end()) refuse(origin_, mark.line + 1, "an alias refers to the value that holds it");
    if (++aliases_ > limits::yaml_aliases) {
      refuse(origin_, mark.line + 1, fmt::format("there are more aliases than the limit of {}", limits::yaml_aliases));
    }
    charge(target->second, open_.size(), mark.line + 1);
    add(target->second, YAML::NullAnchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Kind::list, mark, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Kind::map, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Collection {
    YamlNode node;
    YAML::anchor_t anchor;
    std::optional<YamlNode> key = {};
  };

  void count(std::size_t nodes, std::size_t depth, int line) {
    if (depth > limits::yaml_depth) {
      refuse(origin_, line, fmt::format("the nesting is deeper than the limit of {}", limits::yaml_depth));
    }
    if ((nodes_ += nodes) > limits::yaml_nodes) {
      refuse(origin_, line,
             fmt::format("with aliases expanded, there are more values than the limit of {}", limits::yaml_nodes));
    }
  }

  /// Counts a copy before it is made. Long text counts as several values.
  void charge(const YamlNode& node, std::size_t depth, int line) {
    count(1 + (node.text.size() + node.key.size()) / 64, depth, line);
    for (const YamlNode& child : node.children) charge(child, depth + 1, line);
  }

  void open(Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    open_.push_back({{kind, mark.line + 1}, anchor});
    count(0, open_.size(), mark.line + 1);
  }

  void close() {
    Collection closed = std::move(open_.back());
    open_.pop_back();
    expand_merge_keys(closed.node);
    add(std::move(closed.node), closed.anchor);
  }

  void expand_merge_keys(YamlNode& map) {
    const auto merges = std::stable_partition(map.children.begin(), map.children.end(),
                                              [](const YamlNode& child) { return child.key != "<<"; });
    if (merges == map.children.end()) return;
    std::vector<YamlNode> sources;
    for (auto merge = merges; merge != map.children.end(); ++merge) {
      if (merge->kind != Kind::list) sources.push_back(*merge);
      if (merge->kind == Kind::list) sources.insert(sources.end(), merge->children.begin(), merge->children.end());
    }
    map.children.erase(merges, map.children.end());
    std::set<std::string> present;
    for (const YamlNode& child : map.children) present.insert(text::lowercase(child.key));
    for (const YamlNode& source : sources) {
      if (source.kind != Kind::map) refuse(origin_, source.line, "<< needs a map, or a list of maps");
      for (const YamlNode& child : source.children) {
        if (present.insert(text::lowercase(child.key)).second) map.children.push_back(child);
      }
    }
  }

  void add(YamlNode node, YAML::anchor_t anchor) {
    count(1, 0, node.line);
    if (anchor != YAML::NullAnchor) {
      charge(node, 0, node.line);
      anchored_[anchor] = node;
    }
    if (open_.empty()) {
      root = std::move(node);
      return;
    }
    Collection& parent = open_.back();
    if (parent.node.kind == Kind::map && !parent.key) {
      if (node.kind == Kind::list || node.kind == Kind::map) refuse(origin_, node.line, "a key must be plain text");
      parent.key = std::move(node);
      return;
    }
    if (parent.key) {
      node.key = text::trim(parent.key->text);
      node.line = parent.key->line;
      parent.key.reset();
    }
    parent.node.children.push_back(std::move(node));
  }

  const std::string& content_;
  const Origin& origin_;
  std::vector<Collection> open_;
  std::map<YAML::anchor_t, YamlNode> anchored_;
  std::size_t aliases_ = 0;
  std::size_t nodes_ = 0;
};

void refuse_tab_indentation(const std::string& content, const Origin& origin) {
  int number = 0;
  for (const std::string_view line : text::split(content, '\n')) {
    ++number;
    const std::size_t start = line.find_first_not_of(" \t");
    if (start != std::string_view::npos && line[start] != '#' && line.find('\t') < start) {
      refuse(origin, number, "a tab indents this line (its width is ambiguous, so YAML forbids it): use spaces");
    }
  }
}

}  // namespace

const YamlNode* YamlNode::find(const std::string& lowercase_key) const {
  for (const YamlNode& child : children) {
    if (text::lowercase(child.key) == lowercase_key) return &child;
  }
  return nullptr;
}

YamlNode parse_yaml(const std::string& content, const Origin& origin) {
  refuse_tab_indentation(content, origin);
  std::istringstream stream(content);
  try {
    YAML::Parser parser(stream);
    TreeBuilder builder(content, origin);
    parser.HandleNextDocument(builder);
    TreeBuilder rest(content, origin);
    if (parser.HandleNextDocument(rest) && (rest.root.kind != Kind::empty || parser.HandleNextDocument(rest))) {
      refuse(origin, rest.root.line, "a second YAML document starts here (only one is read): remove or split it off");
    }
    return std::move(builder.root);
  } catch (const YAML::Exception& error) {
    refuse(
        origin, std::max(1, error.mark.line + 1),
        fmt::format("this is not valid YAML ({}): check the indentation, the brackets and the space after each colon",
                    text::printable(error.msg)));
  }
}

}  // namespace darkshower
