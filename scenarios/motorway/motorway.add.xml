<additional>
    <!-- Loops for a ramp meter to read through TraCI. Name a file in place of NUL to keep their counts. -->
    <inductionLoop id="upstream_0" lane="east_bridge_0" pos="-100" period="60" file="NUL"/>
    <inductionLoop id="upstream_1" lane="east_bridge_1" pos="-100" period="60" file="NUL"/>
    <inductionLoop id="downstream_0" lane="departure_0" pos="40" period="60" file="NUL"/>
    <inductionLoop id="downstream_1" lane="departure_1" pos="40" period="60" file="NUL"/>
    <inductionLoop id="ramp_queue" lane="east_queue_0" pos="40" period="60" file="NUL"/>
    <inductionLoop id="ramp_passage" lane="east_on_0" pos="10" period="60" file="NUL"/>
</additional>
