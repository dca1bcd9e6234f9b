// Every public declaration of release 1.0.0, by header, in the words of checks.h. Listed from the syntax tree that
// clang gave for its headers. No line may be changed or removed.
#ifdef core_bounds_bound_h
any<WarmStart*>();
Aggregate<Bottleneck, std::vector<int>, std::vector<int>, int, double, double>::has<&Bottleneck::nodes, &Bottleneck::links, &Bottleneck::capacity, &Bottleneck::load, &Bottleneck::weight>();
Aggregate<Bound, std::string, double, double, Outcome, double, std::vector<double>, std::vector<Bottleneck>, std::shared_ptr<const WarmStart>, std::vector<std::string>>::has<&Bound::method, &Bound::value, &Bound::tolerance, &Bound::outcome, &Bound::seconds, &Bound::acceptance, &Bound::bottlenecks, &Bound::warmStart, &Bound::notices>();
Aggregate<BoundOptions, double, bool, bool, std::shared_ptr<const WarmStart>, std::function<void (const Bound&)>>::has<&BoundOptions::tolerance, &BoundOptions::published, &BoundOptions::breakTies, &BoundOptions::warmStart, &BoundOptions::onProgress>();
Aggregate<BoundMethod, std::string_view, std::string_view, std::string_view, bool, bool, Bound (*)(const RoutedNetwork&, const BoundOptions&, const Budget&)>::has<&BoundMethod::name, &BoundMethod::label, &BoundMethod::meaning, &BoundMethod::isDefault, &BoundMethod::slow, &BoundMethod::solve>();
function<std::span<const BoundMethod>()>(boundCatalogue);
function<const BoundMethod&(std::string_view)>(boundMethod);
function<Bound(const RoutedNetwork&, std::string_view, const BoundOptions&, const Budget&)>(solveBound);
solveBound(any<const RoutedNetwork&>(), any<std::string_view>());
#endif
#ifdef core_bounds_certificate_h
Aggregate<Multipliers, std::vector<std::vector<double>>, std::vector<double>>::has<&Multipliers::classValue, &Multipliers::balance>();
function<double(Relaxation&, const Multipliers&, const Budget&)>(certifiedBound);
function<Multipliers(const Relaxation&, Multipliers, std::span<const double>)>(levelled);
Aggregate<Inspection, std::vector<Probe>, std::vector<double>, double>::has<&Inspection::probes, &Inspection::feasible, &Inspection::reward>();
function<Inspection(const Relaxation&, std::span<const double>, const Budget&, const std::vector<bool>&)>(inspect);
inspect(any<const Relaxation&>(), any<std::span<const double>>(), any<const Budget&>());
#endif
#ifdef core_bounds_cluster_bound_h
function<Bound(const RoutedNetwork&, const BoundOptions&, const Budget&)>(pairBound);
function<Bound(const RoutedNetwork&, const BoundOptions&, const Budget&)>(tripleBound);
#endif
#ifdef core_bounds_cluster_program_h
static_assert(std::is_same_v<Cluster, std::vector<int>>);
(void)ClusterProgram(any<const RoutedNetwork&>(), any<const PooledRelaxation&>(), any<const SolvedRelaxation&>());
member<ClusterProgram, void(const Cluster&)>(&ClusterProgram::add);
member<ClusterProgram, double(const Cluster&) const>(&ClusterProgram::variablesFor);
member<ClusterProgram, const SparseProgram&() const>(&ClusterProgram::program);
member<ClusterProgram, double(std::span<const double>, int, const Budget&) const>(&ClusterProgram::certifiedBound);
member<ClusterProgram, double(std::span<const double>, std::span<const double>) const>(&ClusterProgram::estimatedOptimum);
#endif
#ifdef core_bounds_cutting_planes_h
Aggregate<SolvedRelaxation, Bound, Multipliers, std::vector<double>>::has<&SolvedRelaxation::bound, &SolvedRelaxation::multipliers, &SolvedRelaxation::flows>();
function<SolvedRelaxation(Relaxation&, const BoundOptions&, const Budget&)>(solveRelaxation);
#endif
#ifdef core_bounds_even_flows_h
function<std::vector<double>(const Relaxation&, const Budget&, double)>(evenFlows);
evenFlows(any<const Relaxation&>(), any<const Budget&>());
#endif
#ifdef core_bounds_exact_h
Aggregate<ExactSolution, Bundles, StateIndex, std::vector<double>, Bound>::has<&ExactSolution::bundles, &ExactSolution::index, &ExactSolution::values, &ExactSolution::bound>();
function<ExactSolution(const RoutedNetwork&, const BoundOptions&, const Budget&)>(solveExactly);
function<Bound(const RoutedNetwork&, const BoundOptions&, const Budget&)>(exactBound);
#endif
#ifdef core_bounds_exact_states_h
static_assert(std::is_same_v<decltype(Bundles::links), std::vector<std::vector<int>>>);
static_assert(std::is_same_v<decltype(Bundles::ofRoute), std::vector<int>>);
static_assert(std::is_same_v<decltype(Bundles::capacities), std::vector<int>>);
(void)Bundles(any<const RoutedNetwork&>());
member<Bundles, int() const>(&Bundles::count);
member<Bundles, int(int, std::span<const int>) const>(&Bundles::room);
member<Bundles, void(int, int, std::span<int>) const>(&Bundles::take);
function<double(const Bundles&)>(estimateStatesLog10);
constant<int>(&StateIndex::mostStates);
(void)StateIndex(any<const Bundles&>());
member<StateIndex, int() const>(&StateIndex::size);
member<StateIndex, int(std::span<const int>) const>(&StateIndex::find);
(void)StateCursor(any<const Bundles&>());
member<StateCursor, const std::vector<int>&() const>(&StateCursor::calls);
member<StateCursor, const std::vector<int>&() const>(&StateCursor::free);
member<StateCursor, int()>(&StateCursor::advance);
#endif
#ifdef core_bounds_incumbent_h
(void)Incumbent(any<const Relaxation&>(), any<const Budget&>());
member<Incumbent, Inspection(std::span<const double>)>(&Incumbent::consider);
member<Incumbent, void()>(&Incumbent::audit);
member<Incumbent, void(int)>(&Incumbent::wake);
member<Incumbent, const std::vector<double>&() const>(&Incumbent::flows);
member<Incumbent, double() const>(&Incumbent::hopedReward);
member<Incumbent, double() const>(&Incumbent::reward);
#endif
#ifdef core_bounds_joint_chain_h
Aggregate<ChainShape, std::vector<int>, std::vector<ChainShape::Stream>, std::vector<std::vector<double>>>::has<&ChainShape::capacities, &ChainShape::streams, &ChainShape::likelyOccupancy>();
Aggregate<ChainShape::Stream, double, unsigned int, int>::has<&ChainShape::Stream::load, &ChainShape::Stream::links, &ChainShape::Stream::demand>();
member<ChainShape, std::vector<unsigned int>() const>(&ChainShape::jointEndings);
member<ChainShape, double() const>(&ChainShape::variableCount);
constant<int>(&JointChain::none);
(void)JointChain(any<ChainShape>(), any<SparseProgram&>());
member<JointChain, const ChainShape&() const>(&JointChain::shape);
member<JointChain, int() const>(&JointChain::stateCount);
member<JointChain, int(int, int) const>(&JointChain::occupancy);
member<JointChain, int(int) const>(&JointChain::stride);
member<JointChain, int(int) const>(&JointChain::inState);
member<JointChain, int(int, int) const>(&JointChain::admitted);
member<JointChain, int(int, int) const>(&JointChain::ending);
member<JointChain, double(std::span<const double>, std::span<const double>, int) const>(&JointChain::gainCeiling);
#endif
#ifdef core_bounds_link_region_h
Aggregate<Tangent, std::vector<double>, double, double>::has<&Tangent::value, &Tangent::roomValue, &Tangent::gain>();
Aggregate<Probe, std::vector<double>, std::optional<Tangent>>::has<&Probe::carried, &Probe::tangent>();
member<LinkRegion, double() const>(&LinkRegion::mostFlow);
member<LinkRegion, Probe(std::span<const double>) const>(&LinkRegion::probe);
member<LinkRegion, double(std::span<const double>)>(&LinkRegion::gain);
function<std::unique_ptr<LinkRegion>(double)>(flowLimitRegion);
function<std::unique_ptr<LinkRegion>(std::vector<double>, int)>(chainRegion);
function<std::unique_ptr<LinkRegion>(double, double, int)>(frontierRegion);
#endif
#ifdef core_bounds_master_h
Aggregate<TangentPoint, int, std::vector<double>>::has<&TangentPoint::link, &TangentPoint::acceptance>();
(void)Master(any<const Relaxation&>(), any<std::unique_ptr<MasterSolver>>());
member<Master, const Relaxation&() const>(&Master::relaxation);
member<Master, bool() const>(&Master::isExact);
member<Master, void(double)>(&Master::penaliseAlternatives);
member<Master, void(std::span<const double>)>(&Master::startFrom);
member<Master, bool(int, const Budget&)>(&Master::solve);
member<Master, std::vector<double>() const>(&Master::flows);
member<Master, Multipliers() const>(&Master::multipliers);
member<Master, bool(int, const Tangent&, std::span<const double>, std::span<const double>)>(&Master::addTangent);
member<Master, void()>(&Master::dropIdleRows);
member<Master, void()>(&Master::priceRoutes);
member<Master, std::vector<TangentPoint>() const>(&Master::bindingPoints);
#endif
#ifdef core_bounds_master_solver_h
member<MasterSolver, bool(const SparseProgram&, PrimalDual&, int, const Budget&)>(&MasterSolver::solve);
member<MasterSolver, bool() const>(&MasterSolver::isExact);
member<MasterSolver, bool(int, const PrimalDual&) const>(&MasterSolver::isSlack);
member<MasterSolver, void(std::span<const int>)>(&MasterSolver::removeRows);
function<std::unique_ptr<MasterSolver>()>(simplexSolver);
function<std::unique_ptr<MasterSolver>()>(firstOrderSolver);
#endif
#ifdef core_bounds_network_cuts_h
Aggregate<NetworkCut, std::vector<int>, std::vector<int>, std::vector<int>, int, double>::has<&NetworkCut::nodes, &NetworkCut::links, &NetworkCut::demands, &NetworkCut::capacity, &NetworkCut::load>();
function<std::vector<NetworkCut>(const RoutedNetwork&, const Budget&)>(tightestCuts);
#endif
#ifdef core_bounds_pooled_h
static_assert(std::is_same_v<decltype(PooledRelaxation::cuts), std::vector<NetworkCut>>);
static_assert(std::is_same_v<decltype(PooledRelaxation::relaxation), Relaxation>);
(void)PooledRelaxation(any<const RoutedNetwork&>(), any<const Budget&>());
member<PooledRelaxation, SolvedRelaxation(const BoundOptions&, const Budget&)>(&PooledRelaxation::solve);
#endif
#ifdef core_bounds_published_h
function<bool(std::string_view)>(hasPublishedForm);
function<Bound(const RoutedNetwork&, std::string_view, const Budget&)>(solvePublished);
solvePublished(any<const RoutedNetwork&>(), any<std::string_view>());
function<const std::vector<std::string>&()>(NetworkProgram::methods);
(void)NetworkProgram(any<const RoutedNetwork&>(), any<std::string_view>(), any<double>());
function<double(const RoutedNetwork&, std::string_view)>(NetworkProgram::variableCount);
member<NetworkProgram, Bound(const Budget&)>(&NetworkProgram::solve);
member<NetworkProgram, const WrittenProgram&() const>(&NetworkProgram::program);
member<NetworkProgram, const LinkChain&(int) const>(&NetworkProgram::chain);
#endif
#ifdef core_bounds_published_program_h
static_assert(std::is_same_v<Terms, std::vector<Term>>);
function<Terms(Terms, const Terms&)>(operator-);
function<Terms(Terms, const Terms&)>(operator+);
member<WrittenProgram, int(const std::string&, double, double)>(&WrittenProgram::addVariable);
member<WrittenProgram, void(const std::string&, const Terms&, double)>(&WrittenProgram::requireEqual);
member<WrittenProgram, void(const std::string&, const Terms&, double)>(&WrittenProgram::requireAtMost);
member<WrittenProgram, void(const Terms&, double)>(&WrittenProgram::addToObjective);
member<WrittenProgram, Bound(const Budget&)>(&WrittenProgram::solve);
member<WrittenProgram, double(int) const>(&WrittenProgram::value);
member<WrittenProgram, double(const Terms&) const>(&WrittenProgram::value);
member<WrittenProgram, const LinearProgram&() const>(&WrittenProgram::linearProgram);
Aggregate<LinkChain::Class, std::string, double, bool>::has<&LinkChain::Class::name, &LinkChain::Class::load, &LinkChain::Class::alternative>();
(void)LinkChain(any<WrittenProgram&>(), any<const std::string&>(), any<int>(), any<std::vector<LinkChain::Class>>());
function<double(int, const std::vector<LinkChain::Class>&)>(LinkChain::variableCount);
member<LinkChain, bool(int, int) const>(&LinkChain::has);
member<LinkChain, int(int, int) const>(&LinkChain::y);
member<LinkChain, int(int, int, int) const>(&LinkChain::x);
member<LinkChain, Terms() const>(&LinkChain::meanDirect);
member<LinkChain, Terms() const>(&LinkChain::meanAlternative);
member<LinkChain, Terms(int, double) const>(&LinkChain::acceptance);
any<LinkChain&>().acceptance(any<int>());
constant<double>(&mostVariablesSolved);
constant<double>(&mostVariablesWritten);
function<void(const std::string&, double, double)>(checkProgramSize);
#endif
#ifdef core_bounds_relaxation_h
Aggregate<Relaxation, std::vector<Relaxation::Flow>, std::vector<Relaxation::Demand>, std::vector<Relaxation::Link>, std::vector<std::vector<Term>>, std::vector<int>, std::vector<int>>::has<&Relaxation::flows, &Relaxation::demands, &Relaxation::links, &Relaxation::balances, &Relaxation::carriedFlow, &Relaxation::admittedFlow>();
Aggregate<Relaxation::Flow, int, double, double, double, bool>::has<&Relaxation::Flow::route, &Relaxation::Flow::reward, &Relaxation::Flow::most, &Relaxation::Flow::load, &Relaxation::Flow::firstChoice>();
Aggregate<Relaxation::Demand, double, std::vector<int>>::has<&Relaxation::Demand::load, &Relaxation::Demand::flows>();
Aggregate<Relaxation::Class, double, std::vector<int>>::has<&Relaxation::Class::load, &Relaxation::Class::flows>();
Aggregate<Relaxation::Link, std::vector<Relaxation::Class>, std::unique_ptr<LinkRegion>, bool>::has<&Relaxation::Link::classes, &Relaxation::Link::region, &Relaxation::Link::pooled>();
member<Relaxation::Link, std::vector<double>(std::span<const double>) const>(&Relaxation::Link::classFlows);
member<Relaxation, double(std::span<const double>) const>(&Relaxation::reward);
member<Relaxation, int() const>(&Relaxation::termCount);
member<Relaxation, int() const>(&Relaxation::classCount);
function<Relaxation(const RoutedNetwork&)>(maxFlowRelaxation);
function<Relaxation(const RoutedNetwork&)>(firstOrderRelaxation);
function<Relaxation(const RoutedNetwork&)>(secondOrderRelaxation);
function<Relaxation(const RoutedNetwork&)>(kellyRelaxation);
function<Relaxation(const RoutedNetwork&)>(thirdOrderRelaxation);
function<Relaxation(const RoutedNetwork&)>(tiedRelaxation);
function<void(Relaxation&, std::vector<Relaxation::Class>, int)>(addChainLink);
#endif
#ifdef core_bounds_smooth_acceptance_h
constant<double>(&smoothingAllowance);
function<std::vector<double>(const RoutedNetwork&, const Budget&)>(smoothAcceptance);
smoothAcceptance(any<const RoutedNetwork&>());
#endif
#ifdef core_bounds_tangents_h
function<std::vector<int>(const Relaxation&, const Inspection&, std::span<const double>, const std::vector<bool>&)>(mostViolatedPooledLinks);
function<void(Master&, const Inspection&, std::span<const double>, std::span<const double>, std::vector<bool>&)>(addTangents);
function<void(Master&, std::span<const TangentPoint>, const Budget&)>(retakeTangents);
#endif
#ifdef core_io_bytes_h
function<std::string(const std::filesystem::path&)>(readFile);
function<void(const std::filesystem::path&, std::string_view)>(writeFile);
function<std::string(const std::filesystem::path&)>(extensionOf);
#endif
#ifdef core_io_conversion_h
static_assert(std::is_same_v<Notices, std::vector<std::string>>);
function<std::vector<Node>(const RawNetwork&, Notices&)>(convertNodes);
function<bool(const RawNetwork&)>(directionOf);
function<std::vector<std::optional<double>>(const RawNetwork&, Network&, Notices&)>(convertLinks);
function<std::vector<std::optional<int>>(std::vector<RawDemand>, Network&, Notices&)>(convertDemands);
function<std::vector<RawDemand>(const RawNetwork&, const RawNetwork&, const Network&, Notices&)>(matchTraffic);
#endif
#ifdef core_io_encoding_h
Aggregate<DecodedText, std::string, std::string>::has<&DecodedText::text, &DecodedText::notice>();
function<DecodedText(std::string_view, const std::string&, const std::string&)>(decodeText);
decodeText(any<std::string_view>(), any<const std::string&>());
function<std::string(const std::string&)>(foldedName);
#endif
#ifdef core_io_export_h
Aggregate<ExportFormat, std::string_view, std::string_view, std::string_view, std::string_view, std::string (*)(const Network&)>::has<&ExportFormat::name, &ExportFormat::extension, &ExportFormat::label, &ExportFormat::meaning, &ExportFormat::format>();
function<std::span<const ExportFormat>()>(exportCatalogue);
function<const ExportFormat*(const std::filesystem::path&)>(exportFormatOf);
function<std::string(const Network&)>(formatGraphml);
function<std::string(const Network&)>(formatSndlib);
function<std::string(const Network&)>(formatCsv);
#endif
#ifdef core_io_formats_archive_h
function<std::string(std::string_view, const Place&)>(gunzip);
(void)ZipArchive(any<std::string_view>(), any<Place>());
member<ZipArchive, std::optional<std::string>(const std::string&)>(&ZipArchive::read);
#endif
#ifdef core_io_formats_attribute_graph_h
static_assert(std::is_same_v<Attributes, std::vector<std::pair<std::string_view, std::string_view>>>);
Aggregate<AttributeGraph, bool, Attributes, std::vector<AttributeGraph::Vertex>, std::vector<AttributeGraph::Edge>, std::unordered_map<std::string_view, std::string_view>>::has<&AttributeGraph::directed, &AttributeGraph::attributes, &AttributeGraph::vertices, &AttributeGraph::edges, &AttributeGraph::edgeDefaults>();
Aggregate<AttributeGraph::Vertex, std::string, int, Attributes, std::optional<Position>>::has<&AttributeGraph::Vertex::id, &AttributeGraph::Vertex::line, &AttributeGraph::Vertex::attributes, &AttributeGraph::Vertex::drawnAt>();
Aggregate<AttributeGraph::Edge, std::string, std::string, int, Attributes, std::optional<bool>>::has<&AttributeGraph::Edge::source, &AttributeGraph::Edge::target, &AttributeGraph::Edge::line, &AttributeGraph::Edge::attributes, &AttributeGraph::Edge::directed>();
function<void(const AttributeGraph&, const ReadOptions&, RawNetwork&)>(readAttributeGraph);
#endif
#ifdef core_io_formats_element_h
Aggregate<Element, std::string, int, std::string, std::vector<std::pair<std::string, std::string>>, std::vector<Element>>::has<&Element::name, &Element::line, &Element::text, &Element::attributes, &Element::children>();
member<Element, bool() const>(&Element::operator bool);
member<Element, const Element&(std::string_view) const>(&Element::child);
member<Element, const Element&(std::string_view) const>(&Element::descendant);
member<Element, std::vector<const Element*>(std::string_view) const>(&Element::all);
member<Element, const std::string&(std::string_view) const>(&Element::attribute);
member<Element, std::string() const>(&Element::trimmedText);
function<Element(std::string_view, const Place&)>(parseXml);
function<Element(std::string_view, const Place&)>(parseGml);
#endif
#ifdef core_io_formats_headings_h
values(Role::From, Role::To, Role::Capacity, Role::Rate, Role::Reward);
function<std::string(std::string_view)>(headingKey);
function<std::optional<int>(const std::vector<std::string>&, Role)>(findRole);
function<std::optional<int>(const std::vector<std::string>&, std::string_view)>(findHeading);
#endif
#ifdef core_io_formats_raw_network_h
Aggregate<ReadOptions, std::string, std::string, std::string, std::string, char>::has<&ReadOptions::layer, &ReadOptions::capacityColumn, &ReadOptions::trafficColumn, &ReadOptions::encoding, &ReadOptions::decimalMark>();
member<ReadOptions, bool(const ReadOptions&) const>(&ReadOptions::operator==);
Aggregate<RawNode, std::string, std::string, std::optional<Position>>::has<&RawNode::key, &RawNode::label, &RawNode::position>();
Aggregate<RawLink, Link, int, std::optional<double>, bool>::has<&RawLink::link, &RawLink::line, &RawLink::capacity, &RawLink::twoWay>();
Aggregate<RawDemand, Demand, std::optional<int>>::has<&RawDemand::demand, &RawDemand::hopLimit>();
Aggregate<RawNetwork, Place, std::string, Network, bool, bool, std::vector<RawNode>, std::vector<RawLink>, std::vector<RawDemand>, std::optional<bool>, RawNetwork::Coordinates, bool, std::string, std::string, std::string, std::vector<std::string>, std::string, std::vector<std::string>, std::vector<std::string>, std::unordered_map<std::string, int>>::has<&RawNetwork::place, &RawNetwork::format, &RawNetwork::base, &RawNetwork::native, &RawNetwork::exported, &RawNetwork::nodes, &RawNetwork::links, &RawNetwork::demands, &RawNetwork::directed, &RawNetwork::coordinates, &RawNetwork::unnamed, &RawNetwork::unit, &RawNetwork::capacityColumn, &RawNetwork::capacityFault, &RawNetwork::columns, &RawNetwork::layer, &RawNetwork::layers, &RawNetwork::notices, &RawNetwork::nodeOfKey>();
values(RawNetwork::Coordinates::Canvas, RawNetwork::Coordinates::Drawing, RawNetwork::Coordinates::Geographic);
member<RawNetwork, int(RawNode, int)>(&RawNetwork::addNode);
member<RawNetwork, std::optional<int>(const std::string&) const>(&RawNetwork::findKey);
member<RawNetwork, int(const std::string&, int) const>(&RawNetwork::nodeAt);
member<RawNetwork, double(std::string_view, const std::string&, int) const>(&RawNetwork::amount);
member<RawNetwork, void(RawLink&, std::string_view, std::string_view) const>(&RawNetwork::setLinkField);
member<RawNetwork, int(const std::string&, int)>(&RawNetwork::chooseLayer);
function<bool(Demand&, const std::vector<int>&)>(renumberNodes);
function<std::vector<Path>(const Json&, const RawNetwork&, int)>(routesFrom);
function<std::optional<Position>(std::string_view, std::string_view)>(positionFrom);
function<bool(std::string_view, const std::string&, const Place&)>(truthOf);
#endif
#ifdef core_io_formats_readers_h
static_assert(std::is_convertible_v<AmbiguousError*, InputError*>);
(void)AmbiguousError(any<const std::string&>());
function<RawNetwork(std::string_view, const std::string&, const ReadOptions&)>(readRaw);
readRaw(any<std::string_view>(), any<const std::string&>());
function<RawNetwork(const std::filesystem::path&, const ReadOptions&)>(loadRaw);
loadRaw(any<const std::filesystem::path&>());
function<void(std::string_view, RawNetwork&)>(readSndlib);
function<void(const Element&, RawNetwork&)>(readSndlibXml);
function<void(const Element&, const ReadOptions&, RawNetwork&)>(readGraphml);
function<void(const Element&, const ReadOptions&, RawNetwork&)>(readGml);
function<void(const Element&, const ReadOptions&, RawNetwork&)>(readNet2Plan);
function<void(std::string_view, const ReadOptions&, RawNetwork&)>(readDelimited);
function<void(std::string_view, const ReadOptions&, RawNetwork&)>(readWorkbook);
#endif
#ifdef core_io_formats_sheet_h
Aggregate<SheetRow, int, std::vector<std::string>>::has<&SheetRow::line, &SheetRow::cells>();
member<SheetRow, const std::string&(std::optional<int>) const>(&SheetRow::cell);
Aggregate<Sheet, std::vector<SheetRow>, char>::has<&Sheet::rows, &Sheet::separator>();
member<Sheet, void(SheetRow)>(&Sheet::addRow);
constant<int>(&headingSearchRows);
function<bool(const SheetRow&)>(isHeadingRow);
function<bool(const Sheet&, const ReadOptions&, RawNetwork&)>(readMatrix);
function<bool(const Sheet&, const ReadOptions&, RawNetwork&)>(readHeadedList);
function<bool(const Sheet&, const ReadOptions&, RawNetwork&)>(readBareList);
function<int(RawNetwork&, std::string_view, int)>(namedNode);
function<bool(std::string_view)>(isTotal);
function<void(const Sheet&, int, RawNetwork&)>(noteRowsAbove);
(void)SheetNumbers(any<const Sheet&>(), any<const ReadOptions&>(), any<RawNetwork&>());
member<SheetNumbers, void(std::string_view, int)>(&SheetNumbers::survey);
member<SheetNumbers, std::string(const std::string&, int)>(&SheetNumbers::plain);
function<bool(std::string_view)>(SheetNumbers::isNumber);
#endif
#ifdef core_io_import_h
Aggregate<ImportOptions, double, std::optional<bool>, std::shared_ptr<const RawNetwork>, std::optional<TrafficModel>, std::uint64_t, std::optional<double>, std::optional<int>, std::optional<double>, std::optional<int>, std::optional<RoutingRule>>::has<&ImportOptions::unit, &ImportOptions::directed, &ImportOptions::trafficFile, &ImportOptions::trafficModel, &ImportOptions::seed, &ImportOptions::load, &ImportOptions::capacity, &ImportOptions::blocking, &ImportOptions::missingCapacity, &ImportOptions::routing>();
Aggregate<Imported, Network, std::vector<std::string>, bool, bool, bool, double, double>::has<&Imported::network, &Imported::notices, &Imported::lacksLinks, &Imported::lacksCapacities, &Imported::lacksTraffic, &Imported::totalCircuits, &Imported::mostCircuits>();
function<Imported(const RawNetwork&, const ImportOptions&, const std::stop_token&)>(importNetwork);
importNetwork(any<const RawNetwork&>());
function<void(const Imported&, const RawNetwork&, const ImportOptions&)>(checkCircuitLimit);
function<ImportOptions(const RawNetwork&, std::shared_ptr<const RawNetwork>)>(suggestOptions);
suggestOptions(any<const RawNetwork&>());
function<std::string(const Network&)>(sizeText);
#endif
#ifdef core_io_json_h
static_assert(std::is_same_v<decltype(Json::kind), Json::Kind>);
static_assert(std::is_same_v<decltype(Json::line), int>);
static_assert(std::is_same_v<decltype(Json::text), std::string>);
static_assert(std::is_same_v<decltype(Json::items), std::vector<Json>>);
static_assert(std::is_same_v<decltype(Json::keys), std::vector<std::string>>);
values(Json::Kind::Null, Json::Kind::Boolean, Json::Kind::Number, Json::Kind::String, Json::Kind::Array, Json::Kind::Object);
(void)Json();
(void)Json(any<bool>());
(void)Json(any<double>());
(void)Json(any<std::string>());
(void)Json(any<std::string_view>());
(void)Json(any<const char*>());
function<Json()>(Json::array);
function<Json(std::initializer_list<std::pair<std::string_view, Json>>)>(Json::object);
Json::object();
member<Json, void(Json)>(&Json::append);
member<Json, Json&(std::string_view, Json)>(&Json::add);
member<Json, const Json*(std::string_view) const>(&Json::find);
function<Json(std::string_view, const Place&)>(parseJson);
function<std::string(const Json&)>(compactJson);
function<std::string(const Json&)>(formatJson);
#endif
#ifdef core_io_network_file_h
function<Network(std::string_view, const std::string&)>(parseNetwork);
function<Network(const std::filesystem::path&)>(loadNetwork);
function<std::string(const Network&)>(formatNetwork);
function<void(const Network&, const std::filesystem::path&)>(saveNetwork);
#endif
#ifdef core_io_network_json_h
constant<int>(&networkFileVersion);
function<Json(const Network&)>(networkToJson);
function<Json(const Network&, const std::vector<Path>&)>(routesToJson);
function<Network(const Json&, const Place&)>(networkFromJson);
#endif
#ifdef core_io_place_h
Aggregate<Place, std::string, int, std::string_view>::has<&Place::file, &Place::line, &Place::unit>();
member<Place, Place(int) const>(&Place::at);
member<Place, std::string(const std::string&) const>(&Place::message);
member<Place, void(const std::string&) const>(&Place::fail);
member<Place, void(std::int64_t) const>(&Place::checkSize);
member<Place, void(std::int64_t) const>(&Place::checkNesting);
member<Place, void(std::int64_t) const>(&Place::checkNodes);
member<Place, void(std::int64_t) const>(&Place::checkRoutes);
#endif
#ifdef core_io_program_file_h
function<bool(const std::filesystem::path&)>(isProgramFileName);
function<void(const LinearProgram&, const std::filesystem::path&)>(saveProgram);
function<void(const Network&, const std::string&, const std::filesystem::path&)>(saveBoundProgram);
function<std::string(const std::filesystem::path&)>(solverCommand);
#endif
#ifdef core_io_strings_h
function<std::string_view(std::string_view)>(trimmed);
function<std::string(std::string_view)>(lowerCase);
function<std::vector<std::string_view>(std::string_view, char)>(split);
function<std::string(const std::vector<std::string>&, std::string_view)>(joined);
joined(any<const std::vector<std::string>&>());
function<std::string(std::string_view, std::string_view, std::string_view)>(replaced);
function<std::string_view(std::string_view&, std::size_t, int&)>(takeCountingLines);
function<std::string(std::string_view)>(inQuotes);
function<std::string(const std::vector<std::string>&)>(firstFew);
function<std::optional<double>(std::string_view)>(plainNumber);
#endif
#ifdef core_io_sweep_file_h
Aggregate<SweepFile, std::string, Sweep>::has<&SweepFile::study, &SweepFile::sweep>();
function<std::string(const Network&)>(studyDigest);
function<Json(const SweepFile&)>(sweepJson);
function<SweepFile(const std::vector<std::string>&)>(mergeSweepFiles);
#endif
#ifdef core_io_table_file_h
function<std::string(const Table&)>(formatTableText);
function<std::string(const Table&, char)>(formatTableCsv);
formatTableCsv(any<const Table&>());
function<Json(const Table&)>(tableJson);
function<std::string(const Table&)>(formatTableLatex);
function<std::string(const std::vector<Table>&)>(formatTablesXlsx);
function<void(const std::vector<Table>&, const std::filesystem::path&)>(saveTables);
function<void(const Table&, const std::filesystem::path&)>(saveTable);
function<void(const std::filesystem::path&)>(checkTableFileName);
function<bool(const std::filesystem::path&)>(holdsOneTable);
function<std::string(std::string_view)>(terminalText);
function<std::string_view(std::string_view)>(unguardedCsvText);
#endif
#ifdef core_link_admission_h
Aggregate<AdmittedClass, double, double>::has<&AdmittedClass::load, &AdmittedClass::acceptance>();
Aggregate<Threshold, int, double>::has<&Threshold::state, &Threshold::fraction>();
member<Threshold, double(int) const>(&Threshold::admits);
Aggregate<AdmissionRule, std::vector<double>, std::vector<Threshold>, double>::has<&AdmissionRule::occupancy, &AdmissionRule::thresholds, &AdmissionRule::room>();
function<AdmissionRule(std::span<const AdmittedClass>, int)>(admitInLowestStates);
#endif
#ifdef core_link_erlang_h
function<double(double, int)>(erlangB);
function<double(double, int)>(erlangCarried);
function<int(double, double)>(erlangCircuits);
function<double(int, double)>(erlangLoad);
#endif
#ifdef core_link_one_link_h
Aggregate<CallClass, double, double>::has<&CallClass::load, &CallClass::value>();
Aggregate<LinkSolution, double, std::vector<double>, std::vector<double>>::has<&LinkSolution::gain, &LinkSolution::price, &LinkSolution::occupancy>();
function<LinkSolution(std::span<const CallClass>, int, std::span<const double>)>(solveLink);
solveLink(any<std::span<const CallClass>>(), any<int>());
function<double(std::span<const CallClass>, std::span<const double>)>(gainCeiling);
function<std::vector<double>(std::span<const double>)>(occupancyDistribution);
#endif
#ifdef core_link_reservation_h
Aggregate<ReservedFlows, double, double>::has<&ReservedFlows::favoured, &ReservedFlows::other>();
function<std::vector<ReservedFlows>(double, double, int)>(flowsByReserve);
#endif
#ifdef core_link_separable_h
function<std::vector<LinkSolution>(const RoutedNetwork&)>(separableSolutions);
#endif
#ifdef core_lp_first_order_h
Aggregate<PrimalDual, std::vector<double>, std::vector<double>, double>::has<&PrimalDual::primal, &PrimalDual::dual, &PrimalDual::weight>();
(void)FirstOrderSolver(any<const SparseProgram&>(), any<const PrimalDual&>());
member<FirstOrderSolver, void(int, const Budget&)>(&FirstOrderSolver::advance);
member<FirstOrderSolver, PrimalDual() const>(&FirstOrderSolver::solution);
#endif
#ifdef core_lp_linear_program_h
Aggregate<Term, int, double>::has<&Term::column, &Term::coefficient>();
constant<double>(&unbounded);
values(LinearProgram::Method::Primal, LinearProgram::Method::Dual);
values(LinearProgram::Status::Optimal, LinearProgram::Status::Interrupted, LinearProgram::Status::Failed);
values(LinearProgram::Format::Lp, LinearProgram::Format::Mps);
(void)LinearProgram();
member<LinearProgram, int(double, double, double, const std::string&)>(&LinearProgram::addColumn);
any<LinearProgram&>().addColumn(any<double>());
member<LinearProgram, int(std::span<const Term>, double, double, const std::string&)>(&LinearProgram::addRow);
any<LinearProgram&>().addRow(any<std::span<const Term>>(), any<double>(), any<double>());
member<LinearProgram, void(std::span<const int>)>(&LinearProgram::removeRows);
member<LinearProgram, void(int, double)>(&LinearProgram::setObjective);
member<LinearProgram, void(int, double, double)>(&LinearProgram::setColumnBounds);
member<LinearProgram, void()>(&LinearProgram::scale);
member<LinearProgram, LinearProgram::Status(const Budget&, LinearProgram::Method, double)>(&LinearProgram::solve);
any<LinearProgram&>().solve(any<const Budget&>());
member<LinearProgram, int() const>(&LinearProgram::rowCount);
member<LinearProgram, int() const>(&LinearProgram::columnCount);
member<LinearProgram, double() const>(&LinearProgram::objective);
member<LinearProgram, double(int) const>(&LinearProgram::value);
member<LinearProgram, double(int) const>(&LinearProgram::dual);
member<LinearProgram, bool(int) const>(&LinearProgram::isSlack);
member<LinearProgram, void(const std::filesystem::path&, LinearProgram::Format) const>(&LinearProgram::write);
#endif
#ifdef core_lp_sparse_program_h
Aggregate<SparseProgram, std::vector<SparseProgram::Variable>, std::vector<SparseProgram::Row>, std::vector<Term>>::has<&SparseProgram::variables, &SparseProgram::rows, &SparseProgram::terms>();
Aggregate<SparseProgram::Variable, double, double, double, double>::has<&SparseProgram::Variable::objective, &SparseProgram::Variable::upper, &SparseProgram::Variable::curvature, &SparseProgram::Variable::size>();
Aggregate<SparseProgram::Row, int, bool, double>::has<&SparseProgram::Row::end, &SparseProgram::Row::equality, &SparseProgram::Row::limit>();
member<SparseProgram, int(const SparseProgram::Variable&)>(&SparseProgram::addVariable);
member<SparseProgram, int(std::span<const Term>, double, bool)>(&SparseProgram::addRow);
member<SparseProgram, std::span<const Term>(int) const>(&SparseProgram::termsOf);
#endif
#ifdef core_model_budget_h
values(Outcome::Converged, Outcome::TimeLimit, Outcome::Cancelled, Outcome::Stalled);
function<std::string_view(Outcome)>(outcomeName);
Aggregate<Budget, std::stop_token, std::optional<Budget::Clock::time_point>, int>::has<&Budget::stop, &Budget::deadline, &Budget::threads>();
static_assert(std::is_same_v<Budget::Clock, std::chrono::steady_clock>);
member<Budget, Budget(double) const>(&Budget::within);
member<Budget, Budget(int) const>(&Budget::onThreads);
member<Budget, bool() const>(&Budget::exhausted);
member<Budget, int() const>(&Budget::threadCount);
member<Budget, Outcome() const>(&Budget::interruption);
member<Stopwatch, double() const>(&Stopwatch::seconds);
function<void(int, const Budget&, const std::function<void (int)>&)>(parallelFor);
#endif
#ifdef core_model_error_h
static_assert(std::is_convertible_v<InputError*, std::runtime_error*>);
(void)InputError(any<const std::string&>());
static_assert(std::is_convertible_v<TooLargeError*, InputError*>);
(void)TooLargeError(any<const std::string&>());
#endif
#ifdef core_model_generators_h
values(Topology::Mesh, Topology::Ring, Topology::Grid, Topology::Hub, Topology::Random);
values(TrafficModel::Uniform, TrafficModel::Gravity, TrafficModel::Random);
function<std::span<const Generator<Topology>>()>(topologyCatalogue);
function<std::span<const Generator<TrafficModel>>()>(trafficCatalogue);
Aggregate<TopologyOptions, Topology, int, int, bool, int, int, double, std::uint64_t>::has<&TopologyOptions::kind, &TopologyOptions::nodes, &TopologyOptions::capacity, &TopologyOptions::directed, &TopologyOptions::columns, &TopologyOptions::hubs, &TopologyOptions::degree, &TopologyOptions::seed>();
Aggregate<TrafficOptions, TrafficModel, std::optional<double>, std::uint64_t, std::optional<double>>::has<&TrafficOptions::model, &TrafficOptions::load, &TrafficOptions::seed, &TrafficOptions::rate>();
function<Network(const TopologyOptions&)>(generateTopology);
function<void(Network&, const TrafficOptions&)>(generateTraffic);
function<void(Network&, double)>(scaleTraffic);
function<bool(Network&)>(extendRouting);
#endif
#ifdef core_model_layout_h
function<std::vector<Position>(const Network&, const std::stop_token&)>(automaticLayout);
automaticLayout(any<const Network&>());
function<void(Network&, const std::stop_token&)>(placeMissingNodes);
placeMissingNodes(any<Network&>());
#endif
#ifdef core_model_limits_h
constant<std::int64_t>(&limits::fileBytes);
constant<int>(&limits::nesting);
constant<int>(&limits::nodes);
constant<int>(&limits::circuits);
constant<int>(&limits::routes);
constant<double>(&limits::magnitude);
#endif
#ifdef core_model_network_h
Aggregate<Position, double, double>::has<&Position::x, &Position::y>();
member<Position, bool(const Position&) const noexcept>(&Position::operator==);
Aggregate<Node, std::string, std::optional<Position>, std::string>::has<&Node::id, &Node::position, &Node::unknownFields>();
member<Node, bool(const Node&) const>(&Node::operator==);
Aggregate<Link, int, int, int, std::optional<int>, double, bool, std::string>::has<&Link::from, &Link::to, &Link::capacity, &Link::reserve, &Link::cost, &Link::enabled, &Link::unknownFields>();
member<Link, bool(const Link&) const>(&Link::operator==);
static_assert(std::is_same_v<Path, std::vector<int>>);
Aggregate<Demand, int, int, double, double, std::optional<std::vector<Path>>, std::string>::has<&Demand::from, &Demand::to, &Demand::rate, &Demand::reward, &Demand::routes, &Demand::unknownFields>();
member<Demand, bool(const Demand&) const>(&Demand::operator==);
Aggregate<RoutingRule, RoutingRule::Kind, int>::has<&RoutingRule::kind, &RoutingRule::count>();
values(RoutingRule::Kind::TwoLink, RoutingRule::Kind::Shortest);
member<RoutingRule, bool(const RoutingRule&) const>(&RoutingRule::operator==);
Aggregate<Network, std::string, std::string, bool, double, RoutingRule, std::vector<Node>, std::vector<Link>, std::vector<Demand>, Settings, std::string>::has<&Network::title, &Network::description, &Network::directed, &Network::serviceRate, &Network::routing, &Network::nodes, &Network::links, &Network::demands, &Network::settings, &Network::unknownFields>();
member<Network, bool(const Network&) const>(&Network::operator==);
function<std::optional<int>(const Network&, std::string_view)>(findNode);
function<std::optional<int>(const Network&, int, int)>(findLink);
function<std::optional<int>(const Network&, int, int)>(findDemand);
function<std::string(const Network&, int)>(linkName);
function<std::string(const Network&, int)>(demandName);
function<std::string(const Network&, const Path&)>(pathName);
function<double(const Network&)>(offeredLoad);
#endif
#ifdef core_model_pair_index_h
member<PairIndex, std::optional<int>(int, int) const>(&PairIndex::find);
#endif
#ifdef core_model_settings_h
Aggregate<Settings, std::optional<std::vector<std::string>>, std::optional<std::vector<std::string>>, double, std::optional<double>, bool, std::optional<int>, bool, double, double, std::optional<std::int64_t>, std::uint64_t, std::string>::has<&Settings::bounds, &Settings::policies, &Settings::tolerance, &Settings::timeLimit, &Settings::published, &Settings::reserve, &Settings::tuneReserves, &Settings::dynWeight, &Settings::precision, &Settings::arrivals, &Settings::seed, &Settings::unknownFields>();
member<Settings, bool(const Settings&) const>(&Settings::operator==);
#endif
#ifdef core_model_table_h
static_assert(std::is_same_v<Cell, std::variant<std::monostate, std::string, double, std::int64_t>>);
Aggregate<Column, std::string, std::string, int, bool>::has<&Column::key, &Column::heading, &Column::digits, &Column::percent>();
Aggregate<Table, std::string, std::vector<Column>, std::vector<std::vector<Cell>>>::has<&Table::title, &Table::columns, &Table::rows>();
function<std::string(const Cell&, const Column&)>(cellText);
#endif
#ifdef core_model_text_h
function<std::string(double)>(exactText);
function<std::string(double, int)>(fixedText);
function<std::string(double, int)>(significantText);
significantText(any<double>());
function<std::string(double, int)>(percentText);
percentText(any<double>());
function<std::string(std::int64_t)>(groupedText);
function<std::string(std::int64_t, std::string_view)>(countText);
#endif
#ifdef core_model_validation_h
Aggregate<Fault, Fault::Place, int, std::string, std::string>::has<&Fault::place, &Fault::index, &Fault::field, &Fault::message>();
values(Fault::Place::Network, Fault::Place::Settings, Fault::Place::Node, Fault::Place::Link, Fault::Place::Demand);
function<std::optional<Fault>(const Network&)>(findFault);
#endif
#ifdef core_policies_cost_distribution_h
constant<int>(&CostDistribution::points);
static_assert(std::is_same_v<CostDistribution::Survival, std::array<double, CostDistribution::points>>);
function<double(int)>(CostDistribution::share);
function<CostDistribution(double)>(CostDistribution::certain);
function<CostDistribution(const CostDistribution::Survival&)>(CostDistribution::fromSurvival);
member<CostDistribution, void(double, double)>(&CostDistribution::addMass);
member<CostDistribution, double(int) const>(&CostDistribution::mass);
member<CostDistribution, CostDistribution::Survival() const>(&CostDistribution::survival);
member<CostDistribution, CostDistribution(const CostDistribution&) const>(&CostDistribution::plus);
member<CostDistribution, CostDistribution(const CostDistribution&) const>(&CostDistribution::minus);
#endif
#ifdef core_policies_custom_policy_h
static_assert(std::is_same_v<RouteChooser, std::function<int (int, const NetworkState&, Random&)>>);
function<Policy(const RoutedNetwork&, std::string, RouteChooser)>(customPolicy);
#endif
#ifdef core_policies_network_state_h
constant<int>(&noRoute);
Aggregate<RouteTable::Entry, int, int, int, int>::has<&RouteTable::Entry::first, &RouteTable::Entry::second, &RouteTable::Entry::begin, &RouteTable::Entry::length>();
constant<int>(&RouteTable::spareLinks);
(void)RouteTable(any<const RoutedNetwork&>());
member<RouteTable, int() const>(&RouteTable::linkCount);
member<RouteTable, int() const>(&RouteTable::demandCount);
member<RouteTable, int() const>(&RouteTable::routeCount);
member<RouteTable, int(int) const>(&RouteTable::capacity);
member<RouteTable, const RoutedDemand&(int) const>(&RouteTable::demand);
member<RouteTable, int(int) const>(&RouteTable::demandOf);
member<RouteTable, const RouteTable::Entry&(int) const>(&RouteTable::entry);
member<RouteTable, int(int) const>(&RouteTable::firstChoice);
member<RouteTable, std::span<const int>(int) const>(&RouteTable::links);
(void)NetworkState(any<const RouteTable&>(), any<std::span<const int>>());
(void)NetworkState(any<const RouteTable&>());
function<NetworkState(const RouteTable&, std::span<const int>)>(NetworkState::withOccupancy);
member<NetworkState, NetworkState(int) const>(&NetworkState::withOnlyRoute);
member<NetworkState, const RouteTable&() const>(&NetworkState::routes);
member<NetworkState, int(int) const>(&NetworkState::free);
member<NetworkState, int(int) const>(&NetworkState::occupancy);
member<NetworkState, int(int) const>(&NetworkState::calls);
member<NetworkState, bool(int) const>(&NetworkState::hasRoom);
member<NetworkState, void(int, int)>(&NetworkState::add);
member<NetworkState, int(int) const>(&NetworkState::memory);
member<NetworkState, void(int, int)>(&NetworkState::remember);
function<int(const RoutedNetwork&, const NetworkState&, int)>(directCalls);
#endif
#ifdef core_policies_optimal_policy_h
function<Policy(const RoutedNetwork&, const Budget&)>(optimalPolicy);
#endif
#ifdef core_policies_policy_h
any<Bound*>();
any<Router*>();
static_assert(std::is_same_v<LinkPrices, std::vector<std::vector<double>>>);
Aggregate<Policy, std::string, std::shared_ptr<const Router>, std::vector<int>, std::shared_ptr<const LinkPrices>, Outcome, double>::has<&Policy::name, &Policy::router, &Policy::reserves, &Policy::prices, &Policy::outcome, &Policy::seconds>();
member<Policy, double(int, std::span<const int>) const>(&Policy::admission);
member<Policy, double(int, std::span<const int>) const>(&Policy::choice);
Aggregate<PolicyOptions, std::optional<int>, bool, double, double, std::shared_ptr<const Bound>>::has<&PolicyOptions::reserve, &PolicyOptions::tuneReserves, &PolicyOptions::dynWeight, &PolicyOptions::priceEffort, &PolicyOptions::third>();
function<PolicyOptions(const Settings&)>(policyOptions);
function<std::shared_ptr<const Bound>(const RoutedNetwork&, const Budget&)>(solveThirdForPolicies);
Aggregate<PolicyMethod, std::string_view, std::string_view, std::string_view, bool, bool, bool, bool, Policy (*)(const RoutedNetwork&, const PolicyOptions&, const Budget&)>::has<&PolicyMethod::name, &PolicyMethod::label, &PolicyMethod::meaning, &PolicyMethod::isDefault, &PolicyMethod::slow, &PolicyMethod::usesReserves, &PolicyMethod::usesThird, &PolicyMethod::make>();
function<std::span<const PolicyMethod>()>(policyCatalogue);
function<const PolicyMethod&(std::string_view)>(policyMethod);
function<Policy(const RoutedNetwork&, std::string_view, const PolicyOptions&, const Budget&)>(makePolicy);
makePolicy(any<const RoutedNetwork&>(), any<std::string_view>());
#endif
#ifdef core_policies_price_policies_h
(void)PriceLookup(any<const LinkPrices&>());
member<PriceLookup, double(int, int) const>(&PriceLookup::price);
member<PriceLookup, double(int, const NetworkState&) const>(&PriceLookup::cost);
member<PriceLookup, double(int, const NetworkState&) const>(&PriceLookup::release);
function<LinkPrices(std::vector<LinkSolution>)>(pricesOf);
function<Policy(const RoutedNetwork&, LinkPrices)>(cheapestRoutePolicy);
#endif
#ifdef core_policies_price_table_h
function<Table(const Network&, const Policy&)>(priceTable);
#endif
#ifdef core_policies_random_h
constant<std::uint64_t>(&Random::privateStream);
(void)Random(any<std::uint64_t>(), any<std::uint64_t>());
(void)Random(any<std::uint64_t>());
member<Random, std::uint64_t()>(&Random::bits);
member<Random, double()>(&Random::uniform);
member<Random, int(int)>(&Random::below);
member<Random, bool(double)>(&Random::chance);
#endif
#ifdef core_policies_relaxation_policies_h
function<Policy(const RoutedNetwork&, std::span<const double>, std::optional<double>)>(dynPolicy);
function<Policy(const RoutedNetwork&, std::span<const double>)>(literalStaticPolicy);
function<Policy(const RoutedNetwork&, std::span<const double>)>(staticPolicy);
#endif
#ifdef core_policies_rerouting_prices_h
Aggregate<PricingEffort, double, int, int>::has<&PricingEffort::work, &PricingEffort::leastRounds, &PricingEffort::mostRounds>();
function<LinkPrices(const RoutedNetwork&, const PricingEffort&, const Budget&)>(reroutingPrices);
reroutingPrices(any<const RoutedNetwork&>());
#endif
#ifdef core_policies_reserve_policies_h
function<std::vector<int>(const RoutedNetwork&)>(automaticReserves);
function<std::vector<int>(const RoutedNetwork&, std::optional<int>)>(chosenReserves);
function<Policy(const RoutedNetwork&)>(directPolicy);
function<Policy(const RoutedNetwork&, const std::vector<int>&)>(darPolicy);
function<Policy(const RoutedNetwork&, const std::vector<int>&)>(stickyPolicy);
function<Policy(const RoutedNetwork&, const std::vector<int>&)>(lbaPolicy);
#endif
#ifdef core_policies_router_h
member<Router, const RouteTable&() const>(&Router::routes);
member<Router, void(Replication&, int) const>(&Router::run);
member<Router, bool(Replication&, std::int64_t, const Budget&) const>(&Router::runWithin);
member<Router, void(const NetworkState&, Random&, std::span<int>) const>(&Router::chooseForAll);
member<Router, int(int, const NetworkState&, Random&) const>(&Router::choose);
member<Router, void(int, NetworkState&, Random&) const>(&Router::afterLoss);
member<Router, double(int, const NetworkState&) const>(&Router::admission);
member<Router, double(int, const NetworkState&) const>(&Router::choice);
#endif
#ifdef core_routes_path_finder_h
(void)PathFinder(any<const Network&>());
member<PathFinder, std::optional<int>(int, int) const>(&PathFinder::linkBetween);
member<PathFinder, std::vector<Path>(int, int) const>(&PathFinder::twoLinkPaths);
member<PathFinder, std::vector<Path>(int, int, int, const std::stop_token&)>(&PathFinder::shortestPaths);
any<PathFinder&>().shortestPaths(any<int>(), any<int>(), any<int>());
#endif
#ifdef core_routes_routed_network_h
Aggregate<Route, int, std::vector<int>, Path>::has<&Route::demand, &Route::links, &Route::nodes>();
member<Route, bool() const>(&Route::direct);
Aggregate<RoutedLink, int, int, int, std::optional<int>, std::vector<int>>::has<&RoutedLink::from, &RoutedLink::to, &RoutedLink::capacity, &RoutedLink::reserve, &RoutedLink::routes>();
Aggregate<RoutedDemand, int, int, double, double, int, int>::has<&RoutedDemand::from, &RoutedDemand::to, &RoutedDemand::load, &RoutedDemand::reward, &RoutedDemand::firstRoute, &RoutedDemand::routeCount>();
member<RoutedDemand, int() const>(&RoutedDemand::endRoute);
Aggregate<RoutedNetwork, int, bool, std::vector<RoutedLink>, std::vector<RoutedDemand>, std::vector<Route>, std::vector<std::string>>::has<&RoutedNetwork::nodeCount, &RoutedNetwork::directed, &RoutedNetwork::links, &RoutedNetwork::demands, &RoutedNetwork::routes, &RoutedNetwork::notices>();
member<RoutedNetwork, const RoutedDemand&(int) const>(&RoutedNetwork::demandOf);
member<RoutedNetwork, bool(int) const>(&RoutedNetwork::isFirstChoice);
member<RoutedNetwork, std::optional<int>(const Path&) const>(&RoutedNetwork::findRoute);
member<RoutedNetwork, double() const>(&RoutedNetwork::offeredLoad);
member<RoutedNetwork, double() const>(&RoutedNetwork::offeredReward);
function<RoutedNetwork(const Network&, const std::stop_token&)>(routeNetwork);
routeNetwork(any<const Network&>());
#endif
#ifdef core_simulation_measurement_h
function<double(const PriceLookup&, const NetworkState&, std::span<const int>)>(priceDrift);
function<double(const RouteTable&, std::span<const int>)>(rewardRate);
static_assert(std::is_same_v<ControlPrices, std::array<PriceLookup, 2>>);
function<ControlPrices(const RoutedNetwork&, const Policy&)>(controlPrices);
Aggregate<Tally, std::int64_t, std::int64_t, double, std::array<double, 2>, std::vector<std::int64_t>, std::vector<std::int64_t>, std::vector<std::int64_t>, std::int64_t, double>::has<&Tally::arrivals, &Tally::snapshots, &Tally::rewardRate, &Tally::drift, &Tally::refused, &Tally::busy, &Tally::full, &Tally::censuses, &Tally::rewardInProgress>();
(void)MeasuredReplication(any<Replication>(), any<const Router&>(), any<const ControlPrices&>(), any<int>());
member<MeasuredReplication, bool(std::int64_t, std::int64_t, const Budget&)>(&MeasuredReplication::runTo);
member<MeasuredReplication, const Replication&() const>(&MeasuredReplication::replication);
member<MeasuredReplication, const Tally&() const>(&MeasuredReplication::tally);
#endif
#ifdef core_simulation_observation_h
static_assert(std::is_same_v<ArrivalObserver, std::function<void (int, const NetworkState&, int)>>);
function<std::int64_t(const RoutedNetwork&, const Policy&, std::int64_t, std::uint64_t, const ArrivalObserver&, const Budget&)>(observeArrivals);
observeArrivals(any<const RoutedNetwork&>(), any<const Policy&>(), any<std::int64_t>(), any<std::uint64_t>(), any<const ArrivalObserver&>());
Aggregate<TraceOptions, Start, double, int, std::uint64_t>::has<&TraceOptions::start, &TraceOptions::duration, &TraceOptions::points, &TraceOptions::seed>();
Aggregate<TracePoint, double, double, double>::has<&TracePoint::time, &TracePoint::blocking, &TracePoint::rerouted>();
function<std::vector<TracePoint>(const RoutedNetwork&, const Policy&, const TraceOptions&, const Budget&)>(traceBlocking);
traceBlocking(any<const RoutedNetwork&>(), any<const Policy&>());
#endif
#ifdef core_simulation_price_improvement_h
function<LinkPrices(const RoutedNetwork&, LinkPrices, double, const Budget&)>(improvePrices);
#endif
#ifdef core_simulation_price_trial_h
function<LinkPrices(const RoutedNetwork&, LinkPrices, const Budget&)>(bestOnTrial);
#endif
#ifdef core_simulation_replication_h
values(Start::Empty, Start::Full);
(void)Replication(any<const RouteTable&>(), any<const Traffic&>(), any<Start>(), any<const Random&>(), any<std::span<const int>>());
(void)Replication(any<const RouteTable&>(), any<const Traffic&>(), any<Start>(), any<const Random&>());
constant<int>(&Replication::batch);
member<Replication, const NetworkState&() const>(&Replication::state);
member<Replication, Random&()>(&Replication::random);
member<Replication, std::span<const std::int64_t>() const>(&Replication::taken);
member<Replication, std::span<const std::int64_t>() const>(&Replication::lost);
member<Replication, void()>(&Replication::clearCounts);
#endif
#ifdef core_simulation_reserve_tuning_h
static_assert(std::is_same_v<ReservePolicyMaker, Policy (*)(const RoutedNetwork&, const std::vector<int>&)>);
function<std::vector<int>(const RoutedNetwork&, ReservePolicyMaker, std::vector<int>, const Budget&)>(tuneReserves);
#endif
#ifdef core_simulation_result_h
Aggregate<Estimate, double, double>::has<&Estimate::mean, &Estimate::halfWidth>();
Aggregate<DemandResult, Estimate, double>::has<&DemandResult::blocking, &DemandResult::rerouted>();
Aggregate<LinkResult, double, double, double>::has<&LinkResult::use, &LinkResult::blocking, &LinkResult::rerouted>();
Aggregate<SimulationResult, std::string, Estimate, Estimate, double, std::vector<DemandResult>, std::vector<LinkResult>, std::vector<double>, std::vector<int>, std::int64_t, double, Outcome, std::vector<std::string>>::has<&SimulationResult::policy, &SimulationResult::reward, &SimulationResult::blocking, &SimulationResult::rerouted, &SimulationResult::demands, &SimulationResult::links, &SimulationResult::acceptance, &SimulationResult::reserves, &SimulationResult::arrivals, &SimulationResult::seconds, &SimulationResult::outcome, &SimulationResult::notices>();
#endif
#ifdef core_simulation_simulator_h
Aggregate<SimulationOptions, double, std::optional<std::int64_t>, std::uint64_t, std::int64_t, std::vector<int>>::has<&SimulationOptions::precision, &SimulationOptions::arrivals, &SimulationOptions::seed, &SimulationOptions::minimumArrivals, &SimulationOptions::failedLinks>();
function<SimulationOptions(const Settings&)>(simulationOptions);
(void)Simulation(any<const RoutedNetwork&>(), any<const Policy&>(), any<const SimulationOptions&>());
(void)Simulation(any<const RoutedNetwork&>(), any<const Policy&>());
(void)Simulation(any<Simulation&&>());
member<Simulation, Simulation&(Simulation&&) noexcept>(&Simulation::operator=);
member<Simulation, void(const Budget&)>(&Simulation::advance);
any<Simulation&>().advance();
member<Simulation, bool() const>(&Simulation::finished);
member<Simulation, double() const>(&Simulation::progress);
member<Simulation, const SimulationResult&() const>(&Simulation::result);
function<SimulationResult(const RoutedNetwork&, const Policy&, const SimulationOptions&, const Budget&)>(simulate);
simulate(any<const RoutedNetwork&>(), any<const Policy&>());
#endif
#ifdef core_simulation_statistics_h
static_assert(std::is_same_v<Sample, std::vector<double>>);
constant<double>(&unseenEvents);
function<double(std::span<const double>)>(meanOf);
function<Estimate(std::span<const double>)>(estimateMean);
function<Estimate(std::span<const double>, std::span<const double>)>(estimateRatio);
function<Estimate(Sample, std::vector<Sample>)>(estimateWithControls);
function<Estimate(Estimate, double)>(allowForUnseen);
function<bool(std::span<const double>)>(halvesDiffer);
#endif
#ifdef core_simulation_summary_h
function<Sample(std::span<const MeasuredReplication>)>(lostShares);
function<Sample(std::span<const MeasuredReplication>)>(averageRewards);
function<SimulationResult(const RoutedNetwork&, std::span<const MeasuredReplication>)>(summarise);
#endif
#ifdef core_simulation_traffic_h
(void)Traffic(any<const RouteTable&>());
member<Traffic, double() const>(&Traffic::load);
member<Traffic, std::int64_t(double) const>(&Traffic::arrivalsIn);
member<Traffic, bool() const>(&Traffic::overwhelming);
member<Traffic, std::int64_t() const>(&Traffic::warmUp);
member<Traffic, int(std::uint32_t) const>(&Traffic::demandAt);
#endif
#ifdef core_studies_blocks_h
constant<std::string_view>(&blockCaveat);
function<Network(Network, int)>(inBlocks);
Aggregate<BlockValue, int, double, double>::has<&BlockValue::size, &BlockValue::value, &BlockValue::seconds>();
Aggregate<BlockStudy, std::string, std::vector<BlockValue>, std::vector<std::string>>::has<&BlockStudy::method, &BlockStudy::values, &BlockStudy::notices>();
function<BlockStudy(const Network&, const std::string&, const std::vector<int>&, const Budget&)>(studyBlocks);
studyBlocks(any<const Network&>(), any<const std::string&>(), any<const std::vector<int>&>());
function<Table(const BlockStudy&)>(blockTable);
#endif
#ifdef core_studies_compare_h
Aggregate<Comparison, std::shared_ptr<const RoutedNetwork>, std::vector<Bound>, std::vector<SimulationResult>, std::vector<std::string>, std::vector<std::string>, double, std::string, Outcome>::has<&Comparison::routed, &Comparison::bounds, &Comparison::policies, &Comparison::notices, &Comparison::deferred, &Comparison::progress, &Comparison::activity, &Comparison::outcome>();
member<Comparison, const Bound*() const>(&Comparison::bestBound);
member<Comparison, const SimulationResult*() const>(&Comparison::bestPolicy);
member<Comparison, std::optional<double>() const>(&Comparison::gap);
function<double(const Settings&, const BoundMethod&)>(timeLimit);
function<std::optional<double>(double, double)>(gapBetween);
Aggregate<CompareOptions, bool, std::shared_ptr<const Comparison>, std::function<void (const Comparison&)>>::has<&CompareOptions::live, &CompareOptions::previous, &CompareOptions::onProgress>();
function<Comparison(const Network&, const CompareOptions&, const Budget&)>(compare);
compare(any<const Network&>());
#endif
#ifdef core_studies_compare_summary_h
function<std::vector<std::string>(const Comparison&)>(answerSentences);
function<Table(const Comparison&)>(boundTable);
function<Table(const Comparison&)>(policyTable);
function<Table(const Comparison&)>(comparisonTable);
function<Table(const Network&, const SimulationResult&)>(linkTable);
function<Table(const Network&, const SimulationResult&)>(demandTable);
function<Table(const Network&, const Bound&)>(bottleneckTable);
#endif
#ifdef core_studies_first_choice_sizing_h
function<std::vector<double>(Network, double, const std::stop_token&)>(circuitsForBlocking);
circuitsForBlocking(any<Network>(), any<double>());
#endif
#ifdef core_studies_input_range_h
function<void(const std::string&, double, double, double)>(requireWithin);
function<void(const std::string&, double)>(requireCircuits);
function<void(const std::string&, double)>(requireAmount);
function<std::vector<double>(double, double, int, bool)>(evenSteps);
#endif
#ifdef core_studies_planning_blocking_estimate_h
Aggregate<BlockingEstimate, std::vector<BlockingEstimate::ForPolicy>, std::vector<TracePoint>, std::vector<TracePoint>, std::vector<std::string>>::has<&BlockingEstimate::policies, &BlockingEstimate::fromEmpty, &BlockingEstimate::fromFull, &BlockingEstimate::notices>();
Aggregate<BlockingEstimate::ForPolicy, std::string, std::vector<FixedPoint>, std::optional<SimulationResult>>::has<&BlockingEstimate::ForPolicy::policy, &BlockingEstimate::ForPolicy::solutions, &BlockingEstimate::ForPolicy::simulated>();
member<BlockingEstimate, bool() const>(&BlockingEstimate::mayBeBistable);
Aggregate<EstimateOptions, bool, bool, double, std::function<void (const BlockingEstimate&)>>::has<&EstimateOptions::simulate, &EstimateOptions::trace, &EstimateOptions::duration, &EstimateOptions::onFixedPoints>();
function<BlockingEstimate(const Network&, const EstimateOptions&, const Budget&, const StudyProgress&)>(estimateBlocking);
estimateBlocking(any<const Network&>());
function<Findings(const BlockingEstimate&)>(findingsOf);
function<Table(const Network&, const BlockingEstimate&)>(demandEstimates);
#endif
#ifdef core_studies_planning_capacity_model_h
(void)CapacityModel(any<const RoutedNetwork&>(), any<std::vector<double>>(), any<const std::vector<LinkResult>&>(), any<bool>());
Aggregate<CapacityModel::Goal, double, int, std::vector<double>, double>::has<&CapacityModel::Goal::target, &CapacityModel::Goal::module, &CapacityModel::Goal::costs, &CapacityModel::Goal::reach>();
member<CapacityModel, std::vector<int>(const CapacityModel::Goal&, const Budget&)>(&CapacityModel::fit);
#endif
#ifdef core_studies_planning_circuit_values_h
Aggregate<CircuitValues, std::vector<double>, std::vector<std::optional<double>>>::has<&CircuitValues::values, &CircuitValues::halfWidths>();
member<CircuitValues, std::vector<int>() const>(&CircuitValues::ranked);
function<CircuitValues(const Network&, const Budget&, const StudyProgress&, const std::function<void (const CircuitValues&)>&)>(valueCircuits);
valueCircuits(any<const Network&>());
function<Findings(const Network&, const CircuitValues&)>(findingsOf);
#endif
#ifdef core_studies_planning_dimensioning_h
Aggregate<DimensionOptions, double, std::string, int>::has<&DimensionOptions::blocking, &DimensionOptions::policy, &DimensionOptions::module>();
Aggregate<Design, std::vector<int>, std::int64_t, double, SimulationResult, int>::has<&Design::capacities, &Design::circuits, &Design::cost, &Design::confirmation, &Design::worstDemand>();
member<Design, Network(Network) const>(&Design::appliedTo);
Aggregate<Dimensioning, DimensionOptions, std::optional<Design>, std::optional<Design>>::has<&Dimensioning::options, &Dimensioning::design, &Dimensioning::direct>();
function<Dimensioning(const Network&, const DimensionOptions&, const Budget&, const StudyProgress&)>(dimension);
dimension(any<const Network&>(), any<const DimensionOptions&>());
function<Findings(const Network&, const Dimensioning&)>(findingsOf);
#endif
#ifdef core_studies_planning_erlang_calculator_h
Aggregate<ErlangQuestion, std::optional<double>, std::optional<int>, std::optional<double>>::has<&ErlangQuestion::load, &ErlangQuestion::circuits, &ErlangQuestion::blocking>();
Aggregate<ErlangAnswer, double, int, double, double>::has<&ErlangAnswer::load, &ErlangAnswer::circuits, &ErlangAnswer::blocking, &ErlangAnswer::carried>();
function<ErlangAnswer(const ErlangQuestion&)>(solveErlang);
function<Findings(const ErlangAnswer&)>(findingsOf);
#endif
#ifdef core_studies_planning_failures_h
Aggregate<Failure, std::string, std::optional<int>, std::vector<int>, double, double, Estimate, Estimate, std::vector<int>>::has<&Failure::name, &Failure::node, &Failure::links, &Failure::bound, &Failure::boundTolerance, &Failure::asItWas, &Failure::recomputed, &Failure::cutOff>();
Aggregate<FailureStudy, std::string, std::string, std::optional<Failure>, std::vector<Failure>, int, std::vector<std::string>>::has<&FailureStudy::policy, &FailureStudy::method, &FailureStudy::intact, &FailureStudy::failures, &FailureStudy::planned, &FailureStudy::notices>();
Aggregate<FailureOptions, std::string, std::string, bool, std::function<void (const FailureStudy&)>>::has<&FailureOptions::policy, &FailureOptions::method, &FailureOptions::nodes, &FailureOptions::onFailure>();
function<FailureStudy(const Network&, const FailureOptions&, const Budget&, const StudyProgress&)>(studyFailures);
studyFailures(any<const Network&>());
function<Findings(const Network&, const FailureStudy&)>(findingsOf);
#endif
#ifdef core_studies_planning_findings_h
Aggregate<Findings, std::vector<std::string>, Table>::has<&Findings::sentences, &Findings::table>();
Aggregate<StudyProgress, std::function<void (double, const std::string&)>>::has<&StudyProgress::listener>();
member<StudyProgress, void(double, const std::string&) const>(&StudyProgress::operator());
member<StudyProgress, StudyProgress(double, double) const>(&StudyProgress::part);
#endif
#ifdef core_studies_planning_fixed_point_h
Aggregate<FixedPoint, std::vector<double>, std::vector<double>, double>::has<&FixedPoint::linkBlocking, &FixedPoint::demandBlocking, &FixedPoint::blocking>();
function<FixedPoint(const RoutedNetwork&, const Budget&)>(directFixedPoint);
directFixedPoint(any<const RoutedNetwork&>());
function<std::vector<FixedPoint>(const RoutedNetwork&, std::span<const int>, const Budget&)>(darFixedPoints);
darFixedPoints(any<const RoutedNetwork&>(), any<std::span<const int>>());
#endif
#ifdef core_studies_planning_growth_h
Aggregate<Growth, double, std::string, std::vector<Growth::Trial>, std::optional<Growth::Trial>>::has<&Growth::target, &Growth::policy, &Growth::trials, &Growth::limit>();
Aggregate<Growth::Trial, double, int, Estimate, bool>::has<&Growth::Trial::factor, &Growth::Trial::worstDemand, &Growth::Trial::blocking, &Growth::Trial::met>();
function<Growth(const Network&, double, const std::string&, const Budget&, const StudyProgress&)>(findGrowth);
findGrowth(any<const Network&>(), any<double>());
function<Findings(const Network&, const Growth&)>(findingsOf);
#endif
#ifdef core_studies_planning_link_gains_h
(void)LinkGains(any<Network>(), any<const Budget&>());
member<LinkGains, double(int, int, int) const>(&LinkGains::ofAdding);
#endif
#ifdef core_studies_planning_spending_h
Aggregate<Spending, std::vector<int>, double, std::string, std::optional<Estimate>, std::optional<Estimate>>::has<&Spending::added, &Spending::predictedGain, &Spending::policy, &Spending::before, &Spending::after>();
member<Spending, std::optional<Estimate>() const>(&Spending::gain);
member<Spending, Network(Network) const>(&Spending::appliedTo);
function<Spending(const Network&, int, const std::string&, const Budget&, const StudyProgress&)>(spendCircuits);
spendCircuits(any<const Network&>(), any<int>());
function<Findings(const Network&, const Spending&)>(findingsOf);
#endif
#ifdef core_studies_planning_trial_h
function<std::optional<SimulationResult>(const RoutedNetwork&, const std::string&, const Settings&, const SimulationOptions&, const Budget&, const StudyProgress&)>(tryPolicy);
tryPolicy(any<const RoutedNetwork&>(), any<const std::string&>(), any<const Settings&>(), any<const SimulationOptions&>(), any<const Budget&>());
function<RoutedNetwork(RoutedNetwork, double)>(withLoadScaled);
function<std::int64_t(const RoutedNetwork&, const Settings&, double)>(arrivalsToConfirm);
function<std::vector<double>(const SimulationResult&, std::int64_t)>(blockingCeilings);
function<void(const Network&, const RoutedNetwork&)>(requireServable);
#endif
#ifdef core_studies_single_link_h
Aggregate<SingleLink, int, std::array<CallClass, 2>>::has<&SingleLink::capacity, &SingleLink::classes>();
static_assert(std::is_same_v<ClassFlows, std::array<double, 2>>);
Aggregate<AchievableRegion, std::vector<ClassFlows>, ClassFlows, double>::has<&AchievableRegion::corners, &AchievableRegion::best, &AchievableRegion::reward>();
Aggregate<SingleLinkStudy, SingleLink, AchievableRegion, AchievableRegion, AchievableRegion, int, int, std::vector<double>>::has<&SingleLinkStudy::link, &SingleLinkStudy::maxFlow, &SingleLinkStudy::separate, &SingleLinkStudy::exact, &SingleLinkStudy::favouredClass, &SingleLinkStudy::reserve, &SingleLinkStudy::rewardByReserve>();
function<void(const SingleLink&)>(checkSingleLink);
function<SingleLinkStudy(const SingleLink&)>(studySingleLink);
function<Table(const SingleLinkStudy&)>(singleLinkTable);
function<std::string(const SingleLinkStudy&)>(singleLinkSentence);
#endif
#ifdef core_studies_special_programs_h
function<void(WrittenProgram&, const SingleLink&, int)>(writeSingleLinkProgram);
function<void(WrittenProgram&, const SymmetricMesh&, int)>(writeMeshProgram);
#endif
#ifdef core_studies_surface_h
values(SurfacePlane::Calls, SurfacePlane::Occupancies);
values(SurfaceSource::Rule, SurfaceSource::Simulation, SurfaceSource::Published);
values(OtherLinks::EquallyFull, OtherLinks::Empty);
function<std::string(SurfaceSource)>(surfaceSourceName);
Aggregate<SurfaceAxis, std::string, std::string, int, int, int>::has<&SurfaceAxis::title, &SurfaceAxis::link, &SurfaceAxis::first, &SurfaceAxis::last, &SurfaceAxis::width>();
member<SurfaceAxis, int() const>(&SurfaceAxis::cellCount);
member<SurfaceAxis, int(int) const>(&SurfaceAxis::low);
member<SurfaceAxis, int(int) const>(&SurfaceAxis::high);
member<SurfaceAxis, std::string(int) const>(&SurfaceAxis::text);
Aggregate<SurfaceCell, SurfaceCell::State, double, bool, std::optional<double>, std::optional<double>>::has<&SurfaceCell::state, &SurfaceCell::probability, &SurfaceCell::refused, &SurfaceCell::time, &SurfaceCell::taken>();
values(SurfaceCell::State::Known, SurfaceCell::State::Unvisited, SurfaceCell::State::Impossible);
Aggregate<Surface, std::string, SurfaceSource, std::vector<std::vector<SurfaceCell>>, std::vector<int>, bool>::has<&Surface::policy, &Surface::source, &Surface::cells, &Surface::reserves, &Surface::unused>();
Aggregate<SurfaceStudy, std::string, SurfacePlane, SurfaceAxis, SurfaceAxis, std::optional<OtherLinks>, std::vector<Surface>, std::vector<std::string>>::has<&SurfaceStudy::route, &SurfaceStudy::plane, &SurfaceStudy::x, &SurfaceStudy::y, &SurfaceStudy::others, &SurfaceStudy::surfaces, &SurfaceStudy::notices>();
Aggregate<SurfaceOptions, Path, std::vector<std::string>, SurfacePlane, int, int, OtherLinks, bool, bool, bool, bool, std::function<void (const SurfaceStudy&)>>::has<&SurfaceOptions::route, &SurfaceOptions::policies, &SurfaceOptions::plane, &SurfaceOptions::firstHop, &SurfaceOptions::secondHop, &SurfaceOptions::others, &SurfaceOptions::rule, &SurfaceOptions::simulation, &SurfaceOptions::published, &SurfaceOptions::allStates, &SurfaceOptions::onProgress>();
function<SurfaceStudy(const Network&, const SurfaceOptions&, const Budget&)>(studySurfaces);
studySurfaces(any<const Network&>(), any<const SurfaceOptions&>());
function<std::string(const Surface&)>(reserveText);
function<Table(const SurfaceStudy&)>(surfaceTable);
function<Table(const SurfaceStudy&, const Surface&)>(surfaceGrid);
#endif
#ifdef core_studies_sweep_h
values(SweepParameter::Load, SweepParameter::Rate, SweepParameter::Reward, SweepParameter::Capacity, SweepParameter::Reserve);
Aggregate<SweepChoice, std::string_view, std::string_view, std::string_view>::has<&SweepChoice::name, &SweepChoice::label, &SweepChoice::meaning>();
function<std::span<const SweepChoice>()>(sweepParameters);
function<std::string(SweepParameter)>(parameterName);
function<bool(SweepParameter)>(variesDemand);
function<bool(SweepParameter)>(takesWholeNumbers);
Aggregate<RouteSplit, double, double>::has<&RouteSplit::first, &RouteSplit::alternatives>();
member<RouteSplit, bool(const RouteSplit&) const noexcept>(&RouteSplit::operator==);
Aggregate<SweepValue, std::string, double, double, std::optional<RouteSplit>>::has<&SweepValue::name, &SweepValue::reward, &SweepValue::error, &SweepValue::split>();
member<SweepValue, bool(const SweepValue&) const>(&SweepValue::operator==);
Aggregate<SweepPoint, int, double, double, std::vector<SweepValue>, std::vector<SweepValue>, std::vector<std::string>>::has<&SweepPoint::index, &SweepPoint::value, &SweepPoint::offeredReward, &SweepPoint::bounds, &SweepPoint::policies, &SweepPoint::notices>();
member<SweepPoint, double(double) const>(&SweepPoint::loss);
member<SweepPoint, std::optional<Estimate>(const SweepValue&) const>(&SweepPoint::gap);
member<SweepPoint, bool(const SweepPoint&) const>(&SweepPoint::operator==);
Aggregate<SweepPlan, SweepParameter, std::string, std::string, std::vector<double>>::has<&SweepPlan::parameter, &SweepPlan::target, &SweepPlan::demand, &SweepPlan::values>();
member<SweepPlan, bool(const SweepPlan&) const>(&SweepPlan::operator==);
Aggregate<Sweep, SweepPlan, std::vector<SweepPoint>>::has<&Sweep::plan, &Sweep::points>();
member<Sweep, std::vector<std::string>() const>(&Sweep::notices);
member<Sweep, bool(const Sweep&) const>(&Sweep::operator==);
Aggregate<Shard, int, int>::has<&Shard::number, &Shard::count>();
Aggregate<SweepOptions, SweepParameter, double, double, int, std::optional<int>, std::optional<int>, Shard, std::function<void (const Sweep&)>>::has<&SweepOptions::parameter, &SweepOptions::from, &SweepOptions::to, &SweepOptions::steps, &SweepOptions::demand, &SweepOptions::link, &SweepOptions::shard, &SweepOptions::onProgress>();
function<SweepOptions(const Network&, SweepParameter, std::optional<int>, std::optional<int>)>(suggestedSweep);
function<Network(Network, const SweepOptions&, double)>(networkAt);
function<Sweep(const Network&, const SweepOptions&, const Budget&)>(sweep);
sweep(any<const Network&>(), any<const SweepOptions&>());
function<Sweep(std::span<const Sweep>)>(mergeSweeps);
function<std::string(const SweepPlan&)>(parameterTitle);
function<Table(const Sweep&)>(sweepTable);
#endif
#ifdef core_studies_symmetric_mesh_h
Aggregate<SymmetricMesh, int, int, double>::has<&SymmetricMesh::nodes, &SymmetricMesh::capacity, &SymmetricMesh::load>();
member<SymmetricMesh, double() const>(&SymmetricMesh::pairs);
member<SymmetricMesh, double() const>(&SymmetricMesh::alternativeLoad);
Aggregate<MeshBounds, SymmetricMesh, double, double, double, double>::has<&MeshBounds::mesh, &MeshBounds::maxFlow, &MeshBounds::first, &MeshBounds::second, &MeshBounds::direct>();
function<void(const SymmetricMesh&)>(checkMesh);
function<MeshBounds(const SymmetricMesh&)>(meshBounds);
values(MeshParameter::Nodes, MeshParameter::Load);
constant<int>(&meshSteps);
function<std::pair<double, double>(const SymmetricMesh&, MeshParameter)>(suggestedMeshRange);
function<std::vector<MeshBounds>(SymmetricMesh, MeshParameter, double, double, int, const Budget&)>(meshCurve);
meshCurve(any<SymmetricMesh>(), any<MeshParameter>(), any<double>(), any<double>(), any<int>());
function<std::string(const MeshBounds&)>(meshSentence);
function<Table(const std::vector<MeshBounds>&)>(meshTable);
#endif
