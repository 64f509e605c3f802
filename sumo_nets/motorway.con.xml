<connections>
    <connection from="approach" to="west_exit" fromLane="0" toLane="0"/>
    <connection from="approach" to="west_exit" fromLane="0" toLane="1"/>
    <connection from="approach" to="west_exit" fromLane="1" toLane="2"/>
    <connection from="approach" to="west_exit" fromLane="2" toLane="3"/>
    <connection from="west_exit" to="west_off" fromLane="0" toLane="0"/>
    <connection from="west_exit" to="west_bridge" fromLane="1" toLane="0"/>
    <connection from="west_exit" to="west_bridge" fromLane="2" toLane="1"/>
    <connection from="west_exit" to="west_bridge" fromLane="3" toLane="2"/>
    <connection from="west_on" to="west_entry" fromLane="0" toLane="0"/>
    <connection from="west_bridge" to="west_entry" fromLane="0" toLane="1"/>
    <connection from="west_bridge" to="west_entry" fromLane="1" toLane="2"/>
    <connection from="west_bridge" to="west_entry" fromLane="2" toLane="3"/>
    <connection from="west_entry" to="three_lanes" fromLane="1" toLane="0"/>
    <connection from="west_entry" to="three_lanes" fromLane="2" toLane="1"/>
    <connection from="west_entry" to="three_lanes" fromLane="3" toLane="2"/>

    <!-- The left lane ends. -->
    <connection from="three_lanes" to="two_lanes" fromLane="0" toLane="0"/>
    <connection from="three_lanes" to="two_lanes" fromLane="1" toLane="1"/>

    <connection from="two_lanes" to="east_exit" fromLane="0" toLane="0"/>
    <connection from="two_lanes" to="east_exit" fromLane="0" toLane="1"/>
    <connection from="two_lanes" to="east_exit" fromLane="1" toLane="2"/>
    <connection from="east_exit" to="east_off" fromLane="0" toLane="0"/>
    <connection from="east_exit" to="east_bridge" fromLane="1" toLane="0"/>
    <connection from="east_exit" to="east_bridge" fromLane="2" toLane="1"/>
    <connection from="east_on" to="east_entry" fromLane="0" toLane="0"/>
    <connection from="east_bridge" to="east_entry" fromLane="0" toLane="1"/>
    <connection from="east_bridge" to="east_entry" fromLane="1" toLane="2"/>
    <connection from="east_entry" to="departure" fromLane="1" toLane="0"/>
    <connection from="east_entry" to="departure" fromLane="2" toLane="1"/>
</connections>
