<routes>
    <routeDistribution id="routes">
        <route id="to_exit" edges="entry middle exit" probability="1.0" />
    </routeDistribution>
    <flow id="car" route="routes" begin="0" end="3600.0" period="2.0" departLane="free" departSpeed="avg" />
</routes>
